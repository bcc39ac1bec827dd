from tests.exam import wrong_algorithms, wrong_basics, wrong_libraries, wrong_second_batch
from tests.exam.correct import CORRECT

__all__ = ["CORRECT", "WRONG"]

WRONG = [
    *wrong_basics.WRONG,
    *wrong_algorithms.WRONG,
    *wrong_libraries.WRONG,
    *wrong_second_batch.WRONG,
]

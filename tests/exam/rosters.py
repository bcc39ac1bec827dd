from tests.exam import wrong_algorithms, wrong_basics, wrong_libraries
from tests.exam.correct import CORRECT

__all__ = ["CORRECT", "WRONG"]

WRONG = [*wrong_basics.WRONG, *wrong_algorithms.WRONG, *wrong_libraries.WRONG]

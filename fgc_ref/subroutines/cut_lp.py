"""A linear program over cuts, solved by HiGHS and corrected in integers.

HiGHS works in doubles, and cannot tell 2^80 from 2^80 + 1. So each row is an equation with its own
slack column, which lets any multiples of the rows be moved out of the objective exactly. After a
solve the duals are moved out. What remains is the rounding error; it is magnified and solved again
until it no longer matters (iterative refinement). The part moved out proves the lower bound.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from fgc_ref.instance import Cost, whole_costs

TOLERANCE = 1e-6  # how far a value from HiGHS may be from the one that it stands for
NEGLIGIBLE = 2**20  # a reduced cost this small, in `unit`s, is rounding in the duals
MAGNIFIED_ERROR = 10**3
LARGEST_COST = 10**7
MOST_REFINEMENTS = 1000

Separator = Callable[[list[float]], Iterable[Sequence[int]]]


class CutLP:
    """Minimise costs . x for 0 <= x <= upper, where the columns of each cut sum to k or more."""

    def __init__(self, costs: Sequence[Cost], upper: Sequence[int], k: int) -> None:
        import highspy

        self.k, self.size = k, len(costs)
        whole, denominator = whole_costs(costs)
        # So fine a unit that negligible errors on all columns add up to less than one cost step.
        fineness = NEGLIGIBLE * 2**24 * (1 + sum(upper))
        self.unit = Fraction(1, fineness * denominator)
        self.reduced = [cost * fineness for cost in whole]
        self.moved_out = 0
        self.ranges = [(0, most) for most in upper]
        self.rows: list[tuple[Sequence[int], int]] = []  # its columns, and its slack's column
        self.highs = highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("solver", "simplex")
        self.highs.setOptionValue("presolve", "off")
        for most in upper:
            self.highs.addVar(0, most)

    def require(self, columns: Sequence[int], *, exactly: bool = False) -> None:
        slack = len(self.ranges)
        most = 0 if exactly else sum(self.ranges[c][1] for c in columns) - self.k
        self.ranges.append((0, most))
        self.reduced.append(0)
        self.rows.append((columns, slack))
        self.highs.addVar(0, most)
        coefficients = [1.0] * len(columns) + [-1.0]
        self.highs.addRow(self.k, self.k, len(coefficients), [*columns, slack], coefficients)

    def fix(self, column: int, value: int) -> None:
        self.ranges[column] = (value, value)
        self.highs.changeColBounds(column, value, value)

    def lower_bound(self) -> Fraction:
        """A proved lower bound on the optimum, and all but equal to it after `solve`."""
        least = (min(r * lo, r * hi) for r, (lo, hi) in zip(self.reduced, self.ranges, strict=True))
        return (self.moved_out + sum(least)) * self.unit

    def solve(self, violated_cuts: Separator) -> list[float]:
        """A basic optimum among the points for which `violated_cuts` finds nothing."""
        error = max(map(abs, self.reduced), default=0)
        for _ in range(MOST_REFINEMENTS):
            scale = max(1, error // MAGNIFIED_ERROR)
            limit = LARGEST_COST * scale
            costs = [max(-limit, min(limit, reduced)) / scale for reduced in self.reduced]
            self.highs.changeColsCost(len(costs), list(range(len(costs))), costs)
            x = self._run()
            while cuts := list(violated_cuts(x[: self.size])):
                for columns in cuts:
                    self.require(columns)
                x = self._run()
            self._move_out_duals(scale)
            if (error := self._error(x)) <= NEGLIGIBLE:
                return x[: self.size]
        raise ArithmeticError("the LP's rounding errors did not shrink")

    def _run(self) -> list[float]:
        for _ in range(2):
            self.highs.run()
            status = self.highs.modelStatusToString(self.highs.getModelStatus())
            if status == "Optimal":
                return list(self.highs.getSolution().col_value)
            self.highs.clearSolver()  # A warm start can stall where a cold one does not.
        raise ArithmeticError(f"HiGHS ended a feasible LP with the status {status!r}")

    def _move_out_duals(self, scale: int) -> None:
        for (columns, slack), dual in zip(
            self.rows, self.highs.getSolution().row_dual, strict=True
        ):
            if dual:
                multiple = round(Fraction(dual) * scale)
                self.moved_out += multiple * self.k
                self.reduced[slack] += multiple
                for column in columns:
                    self.reduced[column] -= multiple

    def _error(self, x: list[float]) -> int:
        """The largest reduced cost that says a column should move, when it still can."""
        columns = zip(self.reduced, x, self.ranges, strict=True)
        return max(
            (
                abs(reduced)
                for reduced, value, (lo, hi) in columns
                if (value > lo + TOLERANCE if reduced > 0 else value < hi - TOLERANCE)
            ),
            default=0,
        )

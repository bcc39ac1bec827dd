"""Mutation testing of fgc_ref and the oracle: `make mutants`. `mutmut browse` shows survivors."""

import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path

from benchmarks.measure import table

MUTMUT = str(Path(sys.executable).with_name("mutmut"))


def main():
    subprocess.run([MUTMUT, "run", *sys.argv[1:]], check=True)
    listing = subprocess.run([MUTMUT, "results", "--all", "true"], capture_output=True, text=True)
    outcomes = defaultdict(Counter)
    for line in listing.stdout.splitlines():
        name, _, outcome = line.strip().partition(": ")
        if outcome and outcome != "not checked":
            outcomes[name.partition(".")[0]][outcome] += 1
    rows = []
    for package, counts in outcomes.items():
        caught = counts.total() - counts["survived"] - counts["no tests"]
        rows.append([f"`{package}`", counts.total(), caught, 100 * caught / counts.total()])
    table(["package", "mutants", "caught", "%"], rows)


if __name__ == "__main__":
    main()

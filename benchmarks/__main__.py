"""`python -m benchmarks [NAME...]` prints each benchmark's tables as Markdown."""

import importlib
import sys

USUAL = ["reference", "small", "sndlib", "checker", "conformance"]
LONG = ["sndlib_harder", "exam", "soak"]

if __name__ == "__main__":
    names = sys.argv[1:] or USUAL
    if unknown := set(names) - {*USUAL, *LONG}:
        sys.exit(f"no benchmark {min(unknown)!r}; use any of {', '.join(USUAL + LONG)}")
    for name in names:
        print(f"## {name}\n", flush=True)
        importlib.import_module(f"benchmarks.{name}").main()

"""Speed, memory and bug-finding power. docs/benchmarks.md holds the results and the method."""

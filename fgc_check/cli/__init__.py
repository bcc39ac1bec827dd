"""The `fgc` command: a thin front on the harness, the oracle and the formats."""

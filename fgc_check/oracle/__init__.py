"""What is true: feasibility, bounds, optima, verdicts. Shares no algorithm with fgc_ref."""

"""Asking a solver: its processes, the conformance run, fuzzing and shrinking."""

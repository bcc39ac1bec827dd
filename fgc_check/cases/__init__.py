"""What to ask: suites, generated cases, named families, mutations and the corpus."""

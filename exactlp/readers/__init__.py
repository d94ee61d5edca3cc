"""Readers: one module for each format. `problems.problem_from` picks among them."""

"""The textbook engine: equational form, Fraction tableaus, pivot rules and methods."""

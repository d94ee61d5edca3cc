"""Lays results out. A page is a stream of blocks, which a format turns into text."""

"""Lays results out. A page is a stream of blocks (`document`), and a format turns those into text."""

"""Textbook notation: lexer -> layout -> grammar -> reader. Nothing here evaluates text."""

"""Reads and judges what students claim and write out."""

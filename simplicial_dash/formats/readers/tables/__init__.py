"""Readers of rows and columns, whose meaning only their headings and their shape can tell."""

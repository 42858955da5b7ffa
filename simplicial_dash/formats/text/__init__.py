"""Delimited text as cells, numbers, headings and labels."""

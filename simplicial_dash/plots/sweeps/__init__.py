"""The table of a sweep as curves or as a map."""

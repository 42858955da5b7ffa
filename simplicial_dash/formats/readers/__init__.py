"""The readers. Each does what a `Reading` says, and none guesses the form of a table."""

"""One module for each form of file that can be read."""

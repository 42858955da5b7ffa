"""The parts of the page that every tab uses."""

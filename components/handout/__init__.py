"""Pages and whole courses as single files that need no server."""

"""The JSComponents: what only a browser can do."""

"""The dashboard. It imports the library, never the reverse."""

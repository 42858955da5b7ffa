"""What is measured on a complex."""

"""Small degree sequences for the Build it tab: replayed move by move, or drawn by the thousand."""

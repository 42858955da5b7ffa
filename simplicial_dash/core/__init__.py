"""What every part uses: errors, checks, compile options, randomness and progress."""

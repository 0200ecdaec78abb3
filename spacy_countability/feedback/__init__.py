"""Learning from a class's corrected essays. Private."""

"""A trainer for each model. Private."""

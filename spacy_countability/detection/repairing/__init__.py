"""Write a change out as good English, and name its rule."""

"""Teachers' corrections: reading them, and comparing flags with them. Private."""

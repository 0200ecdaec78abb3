"""Users' files as prose, with a map back to the file."""

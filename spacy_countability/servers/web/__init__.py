"""`countability serve`: the page, and LanguageTool's API."""

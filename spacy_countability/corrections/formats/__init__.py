"""One module for each format of corrected essays."""

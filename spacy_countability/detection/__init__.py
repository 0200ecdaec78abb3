"""From noun phrases and their labels to explained errors. Private."""

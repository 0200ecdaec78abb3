"""Speed, memory and accuracy, side by side with Harper and spaCy's own tagger. Private."""

"""spaCy's side: factories, components and extensions. Private."""

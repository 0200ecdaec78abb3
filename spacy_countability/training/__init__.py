"""From a corpus to counts and models. Private."""

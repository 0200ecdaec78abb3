"""The thinc models: the tagger and the usage network. Private."""

"""English: words, noun phrases, labelling rules, inflection and spelling. Private."""

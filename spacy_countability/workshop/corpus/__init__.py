"""Corpora as tagged shards, noun phrases and counts. Private."""

"""Gold readers, metrics, baselines and experiments. Private."""

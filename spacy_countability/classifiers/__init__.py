"""Mass or count: decision lists, feedback, maximum entropy and discourse. Private."""

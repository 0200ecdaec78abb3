"""Choose a reason from evidence in the text: `for_*` an article, and `by_*` anything else."""

"""What the learner reads: choosing a reason, and its wording. Private."""

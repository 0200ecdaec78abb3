"""The papers' experiments, repeated on a workspace's corpus. Private."""

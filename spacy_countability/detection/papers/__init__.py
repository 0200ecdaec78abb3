"""The papers' detector, which goes by tables and no scores."""

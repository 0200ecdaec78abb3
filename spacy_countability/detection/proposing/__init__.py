"""What may the writer have meant? Nothing here decides."""

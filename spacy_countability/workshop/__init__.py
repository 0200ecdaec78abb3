"""Where models are made and measured. Nothing that checks text imports this. Private."""

"""Measuring labels, errors and false alarms. Private."""

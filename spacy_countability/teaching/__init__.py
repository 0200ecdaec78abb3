"""Learning from corrected essays: slip rates, calibration and teachers' feedback. Private."""

"""Stage 6: from the evidence on labelled text to the verdict, its thresholds and its figures."""

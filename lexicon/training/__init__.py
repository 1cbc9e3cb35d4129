"""The recipe that makes the data in `confusible_en`. See docs/training.md."""

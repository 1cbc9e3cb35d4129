"""The output formats of `confusible check`."""

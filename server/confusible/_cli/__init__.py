"""The `confusible` command: a thin shell around the checker. One file a subcommand."""

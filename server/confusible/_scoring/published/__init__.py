"""The published methods, as baselines. docs/methods.md names the paper of each."""

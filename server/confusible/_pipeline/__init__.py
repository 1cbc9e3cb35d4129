"""The one way from a path to its findings, for the command line and the server alike."""

"""The default method. `combined` reads from top to bottom as screen, evidence and verdict, a file for each."""

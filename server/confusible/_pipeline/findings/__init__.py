"""From a file that is to be checked to its findings."""

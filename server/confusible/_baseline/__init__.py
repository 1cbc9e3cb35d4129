"""The findings that a project has accepted, and that `check`, `fix` and the server therefore leave out."""

"""The checks of open documents and of the workspace, and how their findings reach the client."""

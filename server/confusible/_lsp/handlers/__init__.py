"""What each of the client's messages does."""

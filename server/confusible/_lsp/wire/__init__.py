"""The connection to the client, with no regard to what is checked."""

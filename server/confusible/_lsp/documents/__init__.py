"""An open document: its text, its positions, and where its writer is."""

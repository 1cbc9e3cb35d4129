"""From the words to replace to edits that leave the markup whole. `planning` is the way in."""

"""A document -> its paragraphs of prose, through `reading`. Each format has a file or a folder in `formats`."""

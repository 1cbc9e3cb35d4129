"""A document -> its paragraphs of prose. One file a format; `formats` lists them."""

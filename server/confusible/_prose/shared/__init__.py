"""What the formats share: the items that they give, and the scanner that runs a table of rules."""

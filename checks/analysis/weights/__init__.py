"""What the parts of a building weigh that are not its frame, and where they bear on it."""

"""The drift of each storey under lateral load."""

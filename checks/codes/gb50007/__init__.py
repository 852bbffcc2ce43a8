"""GB 50007: design of building foundations."""

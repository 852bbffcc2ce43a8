"""Forces from a table or an analysis model, in the place of derived ones."""

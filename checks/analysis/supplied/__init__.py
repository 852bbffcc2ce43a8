"""Forces from a load table or an analysis model: where they belong, and what they fill in the set of forces."""

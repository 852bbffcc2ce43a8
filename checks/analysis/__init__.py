"""Where the forces come from: the building's model, the tributary hand check, combinations and supplied tables."""

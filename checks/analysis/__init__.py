"""Where the forces come from: floor analysis, takedown, combinations and supplied tables."""

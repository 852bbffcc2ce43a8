"""SP 38.13330.2012: loads from waves, ice and ships."""

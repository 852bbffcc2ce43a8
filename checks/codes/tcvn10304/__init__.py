"""TCVN 10304:2014, for piles."""

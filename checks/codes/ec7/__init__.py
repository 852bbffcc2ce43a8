"""EN 1997-1:2004, with its recommended values."""

"""EN 1998-1:2004: earthquake."""

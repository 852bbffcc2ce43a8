"""EN 1992-1-1:2023: punching only, and provisional."""

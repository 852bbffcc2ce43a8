"""TCVN 2737:2023: wind."""

"""ASCE 7-16: wind and earthquake."""

"""Concrete columns."""

"""Concrete beams."""

"""Piles and their caps."""

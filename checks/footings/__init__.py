"""Footings and the ground under them."""

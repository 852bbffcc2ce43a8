"""Bearing against the pressure that a site report allows."""

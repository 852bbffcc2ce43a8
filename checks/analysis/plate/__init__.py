"""Finite-element analysis of one floor."""

"""Gravity quay walls: their sections, the loads on each plane, and the cases that the editions check."""

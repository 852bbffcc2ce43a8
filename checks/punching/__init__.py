"""Punching shear of slabs and footings. The formulas are in the package of each edition."""

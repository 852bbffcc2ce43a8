"""Suspended slabs: bending, one-way shear and long-term deflection, and the bars that they need."""

"""Concrete bearing walls: their piers under axial force and shear, their lintels, and walls that span."""

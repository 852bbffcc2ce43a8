"""SP 14.13330.2018: earthquake."""

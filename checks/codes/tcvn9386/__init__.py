"""TCVN 9386:2012: earthquake."""

"""TCVN 9362: foundations of buildings."""

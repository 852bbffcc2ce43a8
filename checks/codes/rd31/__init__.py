"""RD 31.31.27-81: the stability of gravity quay walls."""

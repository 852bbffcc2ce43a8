"""A reinforced section of any outline under N, Mx and My, by strain compatibility. It uses N and mm."""

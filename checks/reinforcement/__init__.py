"""What the checks of concrete beams and columns share: steels, tables of strengths, and limits."""

"""Wind, earthquake and storey forces on the model of the whole building. `analysis.py` is the way in."""

"""The ground: its layers, its stresses and its slip circles."""

"""Linear finite elements in space: flat shells, bars, ties and springs. A node has three movements and three turns."""

"""The role of each element: structure, load on the structure, or neither. `decide` is the one way in."""

"""The loads on the model of the whole building, and its solution as the forces that the checks ask for."""

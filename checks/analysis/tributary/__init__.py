"""The hand check: each part of a floor goes to its nearest support, and the load is followed down floor by floor."""

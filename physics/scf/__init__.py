"""The one self-consistent loop, and the solution that it yields."""

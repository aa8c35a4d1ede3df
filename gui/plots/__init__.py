"""The plots of an atom. Each is one file that describes itself, and a line in the catalogue."""

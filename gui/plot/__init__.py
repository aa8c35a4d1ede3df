"""Plots. A view describes a `Figure`; a `Plot` draws it, on the screen or into a file."""

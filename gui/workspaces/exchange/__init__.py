"""Slater's exchange potential, derived step by step and then tried on a real atom."""

"""The Trends workspace: one quantity across the periodic table."""

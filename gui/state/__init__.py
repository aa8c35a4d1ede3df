"""What changes while the window runs: the current scene, and the calculations under way."""

"""Reading and writing: scenes, overlays and exports."""

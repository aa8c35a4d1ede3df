"""One file for each model, the terms that they share, and the catalogue."""

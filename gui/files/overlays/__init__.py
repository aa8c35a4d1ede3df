"""From a user's table to overlays: which plot each curve is for, what it holds, and its units."""

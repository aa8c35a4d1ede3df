"""What a plot shows, as plain data: figures, scales, inks and typeset numbers. No Qt."""

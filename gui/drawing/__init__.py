"""Turning a figure into pixels or shapes, in the theme’s colours."""

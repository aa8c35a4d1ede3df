"""The plots of the Atom workspace, each a function from what is shown to a figure."""

"""One workspace for each tab of the window."""

"""The commands that print, and the options that all commands share."""

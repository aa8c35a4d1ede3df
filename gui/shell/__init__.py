"""What surrounds the workspaces: menus, documents, lessons, overlays, exports and help."""

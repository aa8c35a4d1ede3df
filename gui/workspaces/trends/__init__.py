"""The Trends workspace: one quantity across the periodic table."""

from gui.workspaces.trends.workspace import TrendsWorkspace

__all__ = ["TrendsWorkspace"]

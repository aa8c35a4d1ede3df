"""The five papers' tables and figures, recomputed beside what they print."""

from gui.workspaces.papers.workspace import PapersWorkspace

__all__ = ["PapersWorkspace"]

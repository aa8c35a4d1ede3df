"""The Atom workspace: one self-consistent atom, and the controls that it responds to."""

from gui.workspaces.atom.workspace import AtomWorkspace

__all__ = ["AtomWorkspace"]

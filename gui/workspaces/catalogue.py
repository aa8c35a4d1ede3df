"""The workspaces, in the order of their tabs. Each is imported when it is first opened."""

from importlib import import_module

from gui.scene import WorkspaceName
from gui.store import Store
from gui.workspaces.base import Workspace

WORKSPACES: dict[WorkspaceName, str] = {
    "atom": "Atom",
    "trends": "Trends",
    "papers": "Papers",
    "lithium": "Lithium",
    "exchange": "Exchange",
}


def make_workspace(name: WorkspaceName, store: Store) -> Workspace:
    kind = getattr(import_module(f"gui.workspaces.{name}"), f"{WORKSPACES[name]}Workspace")
    workspace: Workspace = kind(store)
    return workspace

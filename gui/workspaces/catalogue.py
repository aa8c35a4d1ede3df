"""The workspaces, in the order of their tabs. Each is imported when it is first needed."""

from importlib import import_module

from gui.scene import WorkspaceName
from gui.workspaces.base import Workspace

WORKSPACES: dict[WorkspaceName, str] = {
    "atom": "Atom",
    "trends": "Trends",
    "papers": "Papers",
    "lithium": "Lithium",
    "exchange": "Exchange",
}


def workspace_class(name: WorkspaceName) -> type[Workspace]:
    module = import_module(f"gui.workspaces.{name}.workspace")
    kind: type[Workspace] = getattr(module, f"{WORKSPACES[name]}Workspace")
    return kind

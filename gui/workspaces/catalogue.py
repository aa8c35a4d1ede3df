"""The workspaces, in the order of their tabs. Each is imported when it is first opened."""

from importlib import import_module

from gui.scene import WorkspaceName
from gui.state.jobs import Jobs
from gui.state.store import Store
from gui.workspaces.base import Workspace

WORKSPACES: dict[WorkspaceName, str] = {
    "atom": "Atom",
    "trends": "Trends",
    "papers": "Papers",
    "lithium": "Lithium",
    "exchange": "Exchange",
}


def make_workspace(name: WorkspaceName, store: Store, jobs: Jobs) -> Workspace:
    module = import_module(f"gui.workspaces.{name}.workspace")
    workspace: Workspace = getattr(module, f"{WORKSPACES[name]}Workspace")(store, jobs)
    return workspace

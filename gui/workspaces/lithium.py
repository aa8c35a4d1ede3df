from gui.workspaces.base import Workspace


class LithiumWorkspace(Workspace):
    pass

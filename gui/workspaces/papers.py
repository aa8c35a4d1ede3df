from gui.workspaces.base import Workspace


class PapersWorkspace(Workspace):
    pass

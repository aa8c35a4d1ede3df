from gui.workspaces.base import Workspace


class TrendsWorkspace(Workspace):
    pass

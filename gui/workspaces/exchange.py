from gui.workspaces.base import Workspace


class ExchangeWorkspace(Workspace):
    pass

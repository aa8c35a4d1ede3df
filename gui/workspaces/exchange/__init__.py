"""Slater's exchange potential, derived step by step and then tried on a real atom."""

from gui.workspaces.exchange.workspace import ExchangeWorkspace

__all__ = ["ExchangeWorkspace"]

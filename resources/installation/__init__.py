"""Readies a machine for Atomscope. It runs first, so it needs only the standard library."""

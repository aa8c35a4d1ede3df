"""The Atom workspace: one self-consistent atom, and the controls that it responds to."""

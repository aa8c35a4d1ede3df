"""The terms of which models are made: each turns orbitals into a potential and an energy."""

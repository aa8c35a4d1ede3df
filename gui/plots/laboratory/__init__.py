"""The plots of the observables, each over its published reference."""

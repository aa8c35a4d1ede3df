"""Questions that take several solves: ionization, fits, scans, sweeps and the papers' tables."""

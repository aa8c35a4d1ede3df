"""The five papers' tables and figures, recomputed beside what they print."""

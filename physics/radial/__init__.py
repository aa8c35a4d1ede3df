"""The radial basis, Coulomb integrals, and the eigensolver."""

"""What the methods run on: PySAT, HiGHS, numba and bit matrices."""

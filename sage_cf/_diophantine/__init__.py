"""The implementation of Baker's method, and of the solvers for Pell and Thue equations."""

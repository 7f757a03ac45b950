"""The parts of the Python runner. They need Python 3.8, and use NumPy if it is there."""

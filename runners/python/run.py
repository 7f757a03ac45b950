"""Calls a user's Python function for stochcheck. It supplies results, never a verdict."""

from stochcheck_runner.serve import main

if __name__ == "__main__":
    main()

"""None of the functions that were asked for."""


def main():
    print("Hello")

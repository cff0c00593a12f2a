"""A file's text -> its problems, each with a source range. Never imports SymPy."""

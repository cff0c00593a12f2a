"""XPPAUT models, which share our file ending. They are somebody else's language, and never get an error."""

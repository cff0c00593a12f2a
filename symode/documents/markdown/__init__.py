"""The math of Markdown documents, which is LaTeX."""

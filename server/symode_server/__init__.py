"""The language server: protocol and presentation, no mathematics."""

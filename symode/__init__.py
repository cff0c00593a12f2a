"""Classify, solve and check ordinary differential equations."""

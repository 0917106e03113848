"""The Subspaces page."""

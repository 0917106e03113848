"""Scenes, figures and heat maps."""

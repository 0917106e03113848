"""The Rounding page."""

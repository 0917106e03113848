"""Several views in a row, for a class."""

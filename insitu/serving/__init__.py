"""Routes, the cache and workers."""

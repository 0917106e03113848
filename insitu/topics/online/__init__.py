"""The Online page: vectors that arrive one at a time."""

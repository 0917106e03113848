"""The Player page: one method, step by step."""

"""The model finders that run in Python. Nothing that they import needs Gavel."""

"""Finite models, and the evaluation of formulas in them.

Nothing here imports Gavel, so that a model finder can start quickly as a process of its own.
"""

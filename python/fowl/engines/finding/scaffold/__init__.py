"""Finds models of a theory that no general finder could start on, by bending a given one.

A scaffold fixes the closed predicates: it is a seed model, and kits of which a model may hold any
number of copies. The solver chooses the other predicates, and which copies to use. Nothing here
knows any particular theory, and nothing here is trusted: every model is checked afterwards.
"""

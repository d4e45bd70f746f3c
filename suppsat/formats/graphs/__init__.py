"""Graphs: one module for each form, and what the forms share."""

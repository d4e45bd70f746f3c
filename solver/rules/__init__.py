"""Deciding a table of rules, whose rounded figures tie the supports together."""

"""Tables of association rules: as text, as Python objects, and what their figures and their n are."""

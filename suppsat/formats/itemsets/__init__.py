"""Lists of itemsets with their supports: one module for each form, and what the forms share."""

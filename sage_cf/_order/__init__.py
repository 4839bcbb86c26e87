"""Signs, floors and comparisons in place of Sage's: the easy ones, and what is handed back to Sage."""

"""Turns Sage's objects into definitions and back, and says what is wrong with a definition."""

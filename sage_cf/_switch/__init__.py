"""The implementation of ``accelerate_qqbar``: methods for Sage's AA and QQbar that use the backend."""

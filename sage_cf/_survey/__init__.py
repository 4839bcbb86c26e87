"""The parts of a survey: its ``rows``, the ``workers`` that compute them, the ``journal`` that keeps them,
and the reader of ``lists`` of numbers."""

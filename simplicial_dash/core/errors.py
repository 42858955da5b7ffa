"""The two ways in which a sampler can fail."""


class NotGraphicalError(ValueError):
    """No complex has these degrees. The message says why."""


class GaveUpError(RuntimeError):
    """The method ran out of its budget. The message says what to try."""

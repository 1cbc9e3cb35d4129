"""The one exception that callers need to handle."""


class ConfusibleError(Exception):
    """A file, setting or model cannot be used. The message names the cause."""

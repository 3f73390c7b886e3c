"""Errors that a user can act on. Their messages are shown as they are, with no traceback."""


class AmisError(Exception):
    """Something went wrong, and the message says what."""


class UsageError(AmisError):
    """An option, a setting or a value that the user gave cannot be used."""


class InputError(AmisError):
    """A file cannot be read. The message is the cause; whoever knows the file's name adds it."""


class NotADocumentError(InputError):
    """A sound file that is no text (a stylesheet, a spreadsheet): skipped, not failed."""


class NotFoundError(AmisError):
    """No such document, suggestion or action."""


class ConflictError(AmisError):
    """Someone else decided first."""

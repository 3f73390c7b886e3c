"""What other packages add by entry point."""

from collections.abc import Iterator
from importlib.metadata import entry_points
from typing import TypeVar

from amis_pipeline.core.errors import UsageError

_Plugin = TypeVar("_Plugin")


def plugins(group: str, kind: type[_Plugin]) -> Iterator[_Plugin]:
    """The objects of a group of entry points, in the order of the entry points' names. Each must be a `kind`."""
    noun = kind.__name__.lower()
    for entry in sorted(entry_points(group=group), key=lambda entry: entry.name):
        try:
            plugin = entry.load()
        except Exception as error:
            raise UsageError(f"the {noun} {entry.value} cannot be loaded ({error}); mend or uninstall it") from error
        if not isinstance(plugin, kind):
            raise UsageError(f"the entry point {entry.value} must be an amis_pipeline.{kind.__name__}")
        yield plugin

"""Suggests CAO_CRM metadata for digital texts.

The names in `__all__` are the public interface. Submodules are not, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from amis_pipeline.api import extract, extract_corpus, reviewed_records, to_document, to_turtle
    from amis_pipeline.core.actor import Actor
    from amis_pipeline.core.document import Document, Zone
    from amis_pipeline.core.errors import AmisError
    from amis_pipeline.core.fact import Evidence, Fact
    from amis_pipeline.core.record import Record
    from amis_pipeline.core.settings import Settings
    from amis_pipeline.exports.registry import Export
    from amis_pipeline.readers.registry import Reader
    from amis_pipeline.stages.stage import Context, Stage

__all__ = [
    "Actor",
    "AmisError",
    "Context",
    "Document",
    "Evidence",
    "Export",
    "Fact",
    "Reader",
    "Record",
    "Settings",
    "Stage",
    "Zone",
    "extract",
    "extract_corpus",
    "reviewed_records",
    "to_document",
    "to_turtle",
]


def __getattr__(name: str) -> Any:
    """Imports on first use, so that `amis --help` stays quick."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.api"), name)

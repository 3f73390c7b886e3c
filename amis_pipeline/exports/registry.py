"""The export formats there are, ours and other packages'."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from amis_pipeline.core.errors import InputError, UsageError
from amis_pipeline.system.plugins import plugins

if TYPE_CHECKING:
    from amis_pipeline.core.record import Record
    from amis_pipeline.exports.item import Item

ENTRY_POINT_GROUP = "amis_pipeline.exports"
_FIT_FOR_A_FILE_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]*")


@dataclass(frozen=True, kw_only=True)
class Export:
    """A format that another package adds. `render` gives the content of one reviewed record's file."""

    name: str
    extension: str
    render: Callable[["Record"], bytes]


@dataclass(frozen=True)
class BuiltIn:
    """A format whose module has `render(item)` or, if it is a table, `render_all(items)`."""

    name: str
    extension: str
    module_name: str
    table: str = ""  # the stem of the one file that holds all records; empty if each has its own

    @property
    def module(self) -> ModuleType:
        return import_module(f"amis_pipeline.exports.{self.module_name}")

    @property
    def takes_provenance(self) -> bool:
        return self.module_name == "cao_crm"

    def render(self, item: "Item") -> bytes:
        return self.module.render(item)

    def render_all(self, items: Iterable["Item"]) -> bytes:
        return self.module.render_all(items)


@dataclass(frozen=True)
class PluggedIn:
    """Another package's format, whose failure costs one record."""

    name: str
    extension: str
    render_record: Callable[["Record"], bytes]
    takes_provenance = False

    def render(self, item: "Item") -> bytes:
        try:
            content = self.render_record(item.record)
        except Exception as error:
            raise InputError(f"the export {self.name} failed ({type(error).__name__}: {error})") from error
        if not isinstance(content, bytes):
            raise UsageError(f"the export {self.name} must give bytes, not {type(content).__name__}")
        return content


Format = BuiltIn | PluggedIn

BUILT_IN = (
    BuiltIn("turtle", "ttl", "cao_crm"),
    BuiltIn("trig", "trig", "cao_crm"),
    BuiltIn("nquads", "nq", "cao_crm"),
    BuiltIn("jsonld", "jsonld", "cao_crm"),
    BuiltIn("rdfxml", "rdf", "cao_crm"),
    BuiltIn("tei", "xml", "tei"),
    BuiltIn("dc", "xml", "dublin_core"),
    BuiltIn("csv", "csv", "flat_csv", table="records"),
    BuiltIn("parts-csv", "csv", "parts_csv", table="parts"),
    BuiltIn("schema-org", "jsonld", "schema_org"),
    BuiltIn("lido-1.0", "xml", "lido"),
    BuiltIn("lido-1.1", "xml", "lido"),
    BuiltIn("edm", "rdf", "edm"),
    BuiltIn("frbroo", "ttl", "frbroo"),
)


@cache
def formats() -> dict[str, Format]:
    """Every format by its name: ours, then other packages'."""
    found: dict[str, Format] = {built_in.name: built_in for built_in in BUILT_IN}
    for export in plugins(ENTRY_POINT_GROUP, Export):
        if export.name in found:
            raise UsageError(f"two exports are named {export.name}; rename or uninstall the one that was added")
        if not (_FIT_FOR_A_FILE_NAME.fullmatch(export.name) and _FIT_FOR_A_FILE_NAME.fullmatch(export.extension)):
            raise UsageError(f"the export {export.name} needs a name and an extension like marc-21 and mrc")
        found[export.name] = PluggedIn(export.name, export.extension, export.render)
    return found

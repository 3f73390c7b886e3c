"""A file of records on the disk: beside one text, or given with `--metadata` for a whole corpus."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from amis_pipeline.bibliography.identifiers import persistent_id
from amis_pipeline.core import limits
from amis_pipeline.core.errors import InputError, UsageError
from amis_pipeline.core.text import clean, shorten
from amis_pipeline.readers.catalogue import read_descriptions
from amis_pipeline.readers.catalogue.description import KEY, Description, Entry
from amis_pipeline.readers.catalogue.matching import RecordMatcher
from amis_pipeline.readers.catalogue.origin import Origin
from amis_pipeline.readers.opening.disk import file_size, read_file
from amis_pipeline.readers.opening.sniff import HEAD_BYTES, kind_of_file, markup_root
from amis_pipeline.readers.opening.sniff_records import RecordFormat
from amis_pipeline.readers.sheets.metadata import CONFIDENCE, Sheet
from amis_pipeline.system.files import printable_name

_LONGEST_TITLE_SHOWN = 50
_OPENING_BYTES = 4000  # where a text gives its own identifier, if it does


def _descriptions(path: Path, kind: RecordFormat) -> list[Description]:
    if file_size(path) > limits.RECORD_BYTES:
        raise InputError(f"it is over the limit of {limits.RECORD_BYTES // limits.MEGABYTE} MB")
    if not (data := read_file(path)).strip():
        raise InputError("the file is empty")
    return read_descriptions(data, kind)


def description_for(name: str, path: Path, kind: RecordFormat) -> Description:
    """The record, in the file beside a text, that describes it."""
    descriptions = _descriptions(path, kind)
    if len(descriptions) == 1:
        return descriptions[0]
    matched, _ = RecordMatcher([name], {}).match(descriptions)
    if name not in matched:
        fault = next((f" ({description.fault})" for description in descriptions if description.fault), "")
        raise InputError(
            f"it holds {len(descriptions):,} records, and no one of them names the text{fault}; keep the right one"
        )
    return descriptions[matched[name]]


def catalogue_format(path: Path) -> RecordFormat | None:
    """None for a spreadsheet, and for a file that cannot be read."""
    with suppress(InputError):
        head = read_file(path, HEAD_BYTES)
        if isinstance(kind := kind_of_file(path.name, head), RecordFormat):
            return kind
        root, text = markup_root(head)
        if root or path.suffix.lower() == ".json":
            return RecordFormat.XML if text.lstrip().startswith("<") else RecordFormat.JSON
    return None


def _own_identifiers(texts: Mapping[str, Path | None]) -> dict[str, str]:
    identifiers = {}
    for name, path in texts.items():
        with suppress(InputError):
            if path and (found := persistent_id(markup_root(read_file(path, _OPENING_BYTES))[1])):
                identifiers[name] = found
    return identifiers


def _called(number: int, description: Description) -> str:
    label = next(iter(description.values("title") + description.values(KEY)), "")
    return f"record {number + 1}" + (f" ({shorten(clean(label), _LONGEST_TITLE_SHOWN)!r})" if label else "")


def read_catalogue(path: Path, kind: RecordFormat, texts: Mapping[str, Path | None], is_the_corpus: bool) -> Sheet:
    """`texts` leads from the name of each document to its file."""
    try:
        descriptions = _descriptions(path, kind)
    except InputError as error:
        raise UsageError(f"{path}: {error}") from None
    if len(descriptions) == 1:
        # A lone record may be named after its text, and is meant for a corpus of one.
        names = [path.name.split(".")[0], *(texts if is_the_corpus and len(texts) == 1 else ())]
        keys = tuple(Entry(KEY, name.rpartition("/")[2], "") for name in names)
        descriptions = [Description(descriptions[0].method, descriptions[0].entries + keys)]
    matched, problems = RecordMatcher(texts, _own_identifiers(texts)).match(descriptions)
    origin = Origin(printable_name(path.name), trust=CONFIDENCE)
    facts = {name: origin.facts(descriptions[number]) for name, number in matched.items()}
    return Sheet(facts, [f"{_called(number, descriptions[number])}: {problem}" for number, problem in problems.items()])

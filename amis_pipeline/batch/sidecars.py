"""Catalogue records that lie in the corpus. Each is evidence for the text beside it, and no document itself."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from amis_pipeline.batch.inputs import Corpus, Input
from amis_pipeline.batch.record_names import Texts, bare_name
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.fact import Fact
from amis_pipeline.readers.opening.file_names import spelling
from amis_pipeline.readers.opening.sniff_records import RecordFormat
from amis_pipeline.system.files import printable_name

_NO_TEXT = (
    "a catalogue record with no text of the same name beside it; give it with --metadata if it describes the texts"
)


def records_beside(corpus: Corpus, file: Path, ignored: set[Path]) -> list[Path]:
    """For a corpus of one file: its own records, and nothing else of its folder."""
    name, texts = bare_name(file), Texts(corpus)
    with suppress(OSError):
        near = [path for path in sorted(file.parent.iterdir()) if spelling(path.name).startswith(name)]
        named = [path for path in near if texts.named_as(path) and path.is_file() and path.resolve() not in ignored]
        return [path for path in named if isinstance(corpus.format(path), RecordFormat)]
    return []


def _format(corpus: Corpus, record: Path) -> RecordFormat:
    kind = corpus.format(record)
    return kind if isinstance(kind, RecordFormat) else RecordFormat.XML  # which is METS


def _facts(record: Path, kind: RecordFormat, text: Input, number: int) -> tuple[Fact, ...]:
    """Each record of a text is a source of its own, so that two spellings of one author are not taken for two people."""
    from amis_pipeline.readers.catalogue.files import description_for
    from amis_pipeline.readers.catalogue.origin import Origin

    origin = Origin(printable_name(record.name), "record" if number == 1 else f"record-{number}")
    return origin.facts(description_for(text.name, record, kind))


def _bare_mets(corpus: Corpus) -> set[Path]:
    files = (found.path for found in corpus.inputs if not found.pages)
    return {path for path in files if path and corpus.format(path) == "mets"}


def _take_bare_mets(corpus: Corpus) -> None:
    """A METS file with no pages here is only a record, if a text has its name."""
    if bare := _bare_mets(corpus):
        texts = Texts(corpus)
        records = {path for path in bare if any(found.path not in bare for found in texts.named_as(path))}
        corpus.record_files += records
        corpus.inputs = [found for found in corpus.inputs if found.path not in records]


def attach_records(corpus: Corpus) -> None:
    """A record that cannot be read fails alone: its text is read without it."""
    _take_bare_mets(corpus)
    if not corpus.record_files:
        return
    texts, ranks = Texts(corpus), list(RecordFormat)
    said: dict[str, list[tuple[Fact, ...]]] = defaultdict(list)
    for record in sorted(corpus.record_files, key=lambda path: (ranks.index(_format(corpus, path)), path)):
        described = texts.named_as(record) or texts.of_its_folder(record)
        role = f"the catalogue record of {', '.join(found.name for found in described)}"
        try:
            for found in described:
                said[found.name].append(_facts(record, _format(corpus, record), found, len(said[found.name]) + 1))
            corpus.skipped[corpus.name(record)] = role if described else _NO_TEXT
        except InputError as error:
            corpus.failed[corpus.name(record)] = f"{role} cannot be used: {error}"
    corpus.inputs = [replace(found, catalogued=sum(said[found.name], ())) for found in corpus.inputs]

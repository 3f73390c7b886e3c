"""Which texts have the name of a catalogue record that lies beside them."""

import re
from collections import defaultdict
from pathlib import Path

from amis_pipeline.batch.inputs import Corpus, Input
from amis_pipeline.batch.page_sets import PAGE_NUMBER
from amis_pipeline.readers.opening.file_names import spelling
from amis_pipeline.readers.opening.sniff import is_supporting

DSPACE_RECORD = "dublin_core.xml"
_FORMAT_NAME = r"(?:(?:uni)?marc(?:21|xml)?|mods|mets|(?:oai_|q)?dc|dublin_?core|lido|csl|bib(?:tex)?|ris|rdf|meta(?:data)?|record)"
_RECORD_LABEL = re.compile(rf"[._ -]{_FORMAT_NAME}$")
_TEXT_LABEL = re.compile(r"[._](?:tei|djvu|text|ocr|hocr|alto|mets)$")
_Name = tuple[Path, str]  # a folder, and a name in it


def bare_name(path: Path) -> str:
    """Of a text, less its extension and what tells its versions apart: "x" for x.tei.xml or x_djvu.txt."""
    return _TEXT_LABEL.sub("", spelling(path.stem))


def _folder_of(found: Input, corpus: Corpus) -> Path:
    folder = (found.path or found.pages[0]).parent
    # A Transkribus export is named after the folder above its pages.
    is_above = folder != corpus.root and not found.path and corpus.name(folder.parent) == found.name
    return folder.parent if is_above else folder


def _names(found: Input, folder: Path) -> set[_Name]:
    """Those that a record beside it may have, less the record's extension."""
    if found.path:
        names = {spelling(found.path.name), spelling(found.path.stem), bare_name(found.path)}
    else:
        names = {PAGE_NUMBER.split(spelling(found.pages[0].stem))[0].rstrip("_-. ")}
    beside = {(folder, name) for name in names}
    is_the_folder = (
        found.pages and (not found.path or found.path.stem == "mets") and found.name.endswith((folder.name, "mets.xml"))
    )
    return beside | {(where, spelling(folder.name)) for where in (folder, folder.parent) if is_the_folder}


class Texts:
    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self._by_name: dict[_Name, list[Input]] = defaultdict(list)
        self._by_folder: dict[Path, list[Input]] = defaultdict(list)
        for found in (found for found in corpus.inputs if not (found.path and is_supporting(found.name))):
            folder = _folder_of(found, corpus)
            self._by_folder[folder].append(found)
            for name in _names(found, folder):
                self._by_name[name].append(found)

    def named_as(self, record: Path) -> list[Input]:
        stem = spelling(record.stem)
        for name in (stem, _RECORD_LABEL.sub("", stem)):
            if texts := [found for found in self._by_name.get((record.parent, name), ()) if found.path != record]:
                return texts
        return []

    def of_its_folder(self, record: Path) -> list[Input]:
        """A record that is named only for its format describes the one text of its folder. DSpace's describes all of them."""
        if not re.fullmatch(_FORMAT_NAME, spelling(record.stem)):
            return []
        texts = self._by_folder.get(record.parent, [])
        but_covers = [
            found for found in texts if not (found.path and self._corpus.format(found.path) == "image")
        ] or texts
        is_one_text = len({Path(found.name).stem for found in but_covers}) == 1
        return but_covers if is_one_text or record.name == DSPACE_RECORD else []

"""The text of a document as it was read: searching it, and quoting it as evidence."""

import json
import re
import zlib
from dataclasses import replace
from itertools import islice

from amis_pipeline.core.document import Document
from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.text import fold
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.pages import anchors_within

MOST_FOUND = 1000
_APOSTROPHE = "['’]"
_LIGATURES = {"oe": "(?:oe|œ)", "ae": "(?:ae|æ)"}


def document_text(workspace: Workspace, document: int) -> str:
    return zlib.decompress(workspace.one("SELECT text FROM contents WHERE document = ?", document)).decode()


def _pattern(typed: str) -> re.Pattern[str]:
    spelt = fold(typed).replace("œ", "oe").replace("æ", "ae")
    pattern = r"\s+".join(map(re.escape, spelt.split()))
    pattern = re.sub(_APOSTROPHE, _APOSTROPHE, pattern)
    for letters, either in _LIGATURES.items():
        pattern = pattern.replace(letters, either)
    return re.compile(pattern)


def search_text(workspace: Workspace, document: int, typed: str) -> list[tuple[int, int]]:
    """The spans of a phrase, whatever its case, accents and line breaks."""
    if not typed.strip():
        return []
    found = _pattern(typed).finditer(fold(document_text(workspace, document)))
    return [match.span() for match in islice(found, MOST_FOUND)]


def _quoted(workspace: Workspace, document: int, text: str, start: int, end: int) -> Evidence:
    return Document("", text, (), anchors=anchors_within(workspace, document, start, end)).evidence(start, end)


def evidence_at(workspace: Workspace, document: int, start: int, end: int) -> Evidence:
    """With its page and the boxes of its words, where the document has them."""
    text = document_text(workspace, document)
    if not (start < end <= len(text) and text[start:end].strip()):
        raise UsageError("the selection holds no words of this text")
    return _quoted(workspace, document, text, start, end)


def _found_again(workspace: Workspace, document: int, text: str, evidence: Evidence) -> Evidence:
    if evidence.start is None or evidence.end is None:
        return evidence
    former = evidence.start
    opening = evidence.quote.removesuffix("…")  # a long quote was shortened
    starts = [found.start() for found in re.finditer(r"\s+".join(map(re.escape, opening.split())), text)]
    if not starts:
        return Evidence(evidence.quote)
    start = min(starts, key=lambda offset: abs(offset - former))
    return _quoted(workspace, document, text, start, min(len(text), start + evidence.end - former))


def follow_the_text(workspace: Workspace, document: int) -> None:
    """The words that curators selected may be elsewhere in a new reading of the file."""
    rows = workspace.run(
        "SELECT rowid, fact FROM suggestions WHERE document = ? AND rule LIKE 'curator/%'", document
    ).fetchall()
    if not rows:
        return
    text = document_text(workspace, document)
    for rowid, stored in rows:
        fact = Fact.from_json(json.loads(stored))
        if fact.evidence:
            moved = replace(fact, evidence=tuple(_found_again(workspace, document, text, one) for one in fact.evidence))
            workspace.update("suggestions", rowid, fact=json.dumps(moved.to_json(), ensure_ascii=False))

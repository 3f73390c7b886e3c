"""The front of a text, cut into pieces and described."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property

from amis_pipeline.bibliography.imprint import Part, imprint_parts
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.fact import Evidence
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.lexicons import terms
from amis_pipeline.names.mention import Mention, passages
from amis_pipeline.names.shipped import shipped_tagger
from amis_pipeline.stages.title_page.pieces import Piece, blocks, cut_block

CONNECTORS = "articles particles and alternative by weak_by in"
_WINDOW, _MOST_PIECES, _MOST_PROSE, _MOST_TAGGED, _CONTEXT = 7000, 170, 1500, 1500, 30_000
_NOT_WORDING = re.compile(
    r"\[\s*(?:Il+ustr|Picture|Figur|Imag|Abbild|Pg|P[aá]g|Decorat|Device|Logo|Frontis|Cover|Sidenote)[^\]]{0,400}\]"
    r"|\{[^{}]{0,12}\}|</?[a-z]{1,4}>|[*#=~|+^¶]|(?<![^\W_])_|_(?![^\W_])|\A\s*(?:cover|couverture|portada)\s*$",
    re.IGNORECASE | re.MULTILINE,
)


@dataclass
class Page:
    """Offsets count from `offset`. `text` has markup and notes blanked, and so keeps its length."""

    document: Document
    offset: int
    text: str
    language: str
    genres: frozenset[str]
    pieces: list[Piece] = field(default_factory=list)
    mentions: list[Mention] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)

    @cached_property
    def folded(self) -> str:
        return fold(self.text)

    @cached_property
    def context(self) -> str:
        """The page with what follows it, to see how its words are used."""
        return self.document.text[self.offset : self.offset + _CONTEXT]

    @cached_property
    def context_key(self) -> str:
        return f" {match_key(self.context)} "

    @cached_property
    def paragraph_keys(self) -> list[str]:
        return [match_key(paragraph) for paragraph in re.split(r"\n\s*\n", self.context) if len(paragraph) < 250]

    def evidence(self, start: int, end: int) -> tuple[Evidence, ...]:
        return (self.document.evidence(self.offset + start, self.offset + end),)

    def index_at(self, position: int) -> int:
        return max(0, bisect_right(self.pieces, position, key=lambda piece: piece.start) - 1)

    def traits(self, index: int) -> dict[str, float]:
        return self.pieces[index].traits if 0 <= index < len(self.pieces) else {"absent": 1}

    def cover(self, start: int, end: int, label: str) -> float:
        """How much of a span the name model takes for names of one kind."""
        shared = (m.score * max(0, min(end, m.end) - max(start, m.start)) for m in self.mentions if m.label == label)
        return sum(shared) / max(1, end - start)


def _window(document: Document, zones: tuple[Zone, ...]) -> tuple[int, str]:
    sections = document.zones(*zones)
    offset, text = sections[0].start if sections else 0, ""
    for section in sections:
        if section.start < offset + _WINDOW:
            text = (
                text.ljust(section.start - offset, "\n")
                + document.text[section.start : min(section.end, offset + _WINDOW)]
            )
    return offset, _NOT_WORDING.sub(lambda found: re.sub(r"[^\n]", " ", found[0]), text)


def _as_a_sentence(page: Page, start: int, end: int) -> tuple[str, list[int]]:
    """Display lines as the model expects text, with commas between them; and where each character came from."""
    text = ""
    places: list[int] = []
    for word in re.compile(r"\S+").finditer(page.text, start, end):
        if places:
            ends_line = "\n" in page.text[places[-1] : word.start()] and text[-1].isalnum()
            goes_on = {fold(text.rsplit(" ", 1)[-1]), fold(word[0])} & terms(CONNECTORS, page.language)
            joint = ", " if ends_line and not goes_on else " "
            text, places = text + joint, places + [places[-1]] * len(joint)
        text, places = text + word[0], places + list(range(*word.span()))
    return text, places


def _tag(page: Page, runs: list[tuple[int, int]]) -> list[Mention]:
    chunks: list[tuple[str, list[int]]] = []
    for run in runs:
        text, places = _as_a_sentence(page, *run)
        room = _MOST_TAGGED - sum(len(chunk) for chunk, _ in chunks)
        chunks += [(text[a:b], places[a:b]) for a, b in passages(text) if a < room]
    tagged = zip(chunks, shipped_tagger().tag([text for text, _ in chunks]), strict=True)
    return [
        Mention(places[m.start], places[m.end - 1] + 1, m.label, m.score)
        for (_, places), found in tagged
        for m in found
    ]


def _edges_of_name(text: str, name: Mention) -> tuple[int, ...]:
    """Where a full name that opens or closes a line meets the rest of it: "Émile Zola Germinal"."""
    before, after = text[: name.start].rpartition("\n")[2], text[name.end :].partition("\n")[0]
    if " " not in text[name.start : name.end] or len(before + after) > 90:
        return ()
    inner = (name.end,) if not before.strip() and after[:1] == " " else ()
    return inner + ((name.start,) if before[-1:] == " " and re.search(r"\w{3} +$", before) else ())


def cut_page(document: Document, zones: tuple[Zone, ...], language: str, genres: frozenset[str]) -> Page:
    page = Page(document, *_window(document, zones), language, genres)
    prose_seen = 0
    runs: list[tuple[int, int]] = []
    spans: list[tuple[int, int, bool]] = []
    for start, end, prose in blocks(page.text):
        if not prose:
            runs.append((runs.pop()[0] if spans and not spans[-1][2] else start, end))
        spans.append((start, end, prose))
        prose_seen += min(end - start, 600) * prose
        if prose_seen > _MOST_PROSE or len(spans) > _MOST_PIECES * 0.6:
            break
    page.mentions = _tag(page, runs)
    for start, end in runs:
        parts = imprint_parts(page.text[start:end], language)
        page.parts += [Part(p.field, p.value, p.start + start, p.end + start, p.cue) for p in parts]
    page.parts.sort(key=lambda part: part.start)
    marks = {edge for m in page.mentions if m.label == "PER" for edge in _edges_of_name(page.text, m)}
    marks |= {part.start for part in page.parts if part.cue not in ("bare", "lead", "firm", "prefix")}
    for number, (start, end, prose) in enumerate(spans):
        if len(page.pieces) < _MOST_PIECES:
            whole = [Piece(start, end, number, True, True, True)]
            page.pieces += whole if prose else cut_block(page.text, page.folded, (start, end), number, marks, language)
    return page

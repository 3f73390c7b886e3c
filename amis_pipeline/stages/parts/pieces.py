"""The divisions that may be parts, each with its form: no chapter, no preface, and no mere group of others."""

from collections.abc import Sequence
from dataclasses import dataclass

from amis_pipeline.bibliography.people import Name
from amis_pipeline.core.document import Document
from amis_pipeline.core.structure import Role
from amis_pipeline.core.text import match_key
from amis_pipeline.lexicons import cue, table, widened
from amis_pipeline.stages.letter.lines import Line, opening_lines
from amis_pipeline.stages.letter.reading import Letter, read_letter
from amis_pipeline.stages.parts.byline import read_byline
from amis_pipeline.stages.parts.division import Division
from amis_pipeline.stages.parts.headings import Heading, Sort
from amis_pipeline.stages.parts.measures import is_display, is_verse

CHAPTER = "chapter"
PROSE = ""
_SHORTEST_TEXT = 40  # characters
_SHORTEST_PROSE = 300  # characters
_LONGEST_LEAD_IN = 600  # of a group's own text: an epigraph, a dedication
_MOST_SECTIONS = 7  # a poem's numbered sections; more are poems themselves
_SIGNS_OF_A_LETTER = 2


@dataclass(frozen=True)
class Piece:
    division: Division
    form: str  # a name of ontology/forms.ttl, CHAPTER or PROSE
    is_typed: bool = False  # by the markup
    letter: Letter | None = None
    byline: tuple[tuple[Line, Name], ...] = ()


def type_of(division: Division, language: str) -> str:
    """A row of the lexicon's `division_types`. Encoders write them in English or in the text's language."""
    types = table("division_types", widened(language))
    kind = match_key(division.tag.kind) if division.tag else ""
    return next((types[word] for word in (kind, *reversed(kind.split())) if word in types), "")


def has_a_cast(document: Document, division: Division) -> bool:
    is_marked_up = document.tagged(Role.CAST_ITEM, start=division.start, end=division.end)
    return bool(is_marked_up) or any(child.heading.sort is Sort.CAST for child in division.children)


def _stands_alone(piece: Piece) -> bool:
    """Such a piece is never a mere section of another."""
    return piece.is_typed or bool(piece.byline) or piece.form in ("letters", "drama")


def _shortest(piece: Piece) -> int:
    if piece.form == PROSE:
        return _SHORTEST_PROSE
    return 0 if piece.is_typed else _SHORTEST_TEXT


class PieceFinder:
    def __init__(self, document: Document, language: str, is_a_collection: bool) -> None:
        self._document, self._language, self._is_a_collection = document, language, is_a_collection
        self._found: dict[Division, list[Piece]] = {}

    def _is_a_play(self, division: Division) -> bool:
        if has_a_cast(self._document, division):
            return True
        speeches = self._document.tagged(Role.SPEECH, start=division.start, end=division.end)
        return len({speech.tag.title for speech in speeches}) > 1 and self._opens_its_chapters(division)

    @staticmethod
    def _opens_its_chapters(division: Division) -> bool:
        numbers = [child.heading.number for child in division.children if child.heading.sort is Sort.CHAPTER]
        return not numbers or numbers[0] in (1, None)

    def _untyped_form(self, division: Division) -> str:
        named = division.heading.form
        if self._is_a_play(division):
            return "drama"
        if not self._opens_its_chapters(division):
            return CHAPTER  # a heading in the middle of a novel
        # An epistle in verse is a poem.
        return "poem" if named in (PROSE, "letters") and is_verse(self._document, division) else named

    def _piece(self, division: Division, kind: str) -> Piece:
        document, language = self._document, self._language
        form = kind or self._untyped_form(division)
        opening = opening_lines(document, division.start, division.end)
        letter = None
        if form in ("letters", PROSE):
            letter = read_letter(document, opening, division.end, language)
            is_addressed = letter.greeting or letter.address or letter.valediction
            form = "letters" if is_addressed and letter.signs >= _SIGNS_OF_A_LETTER else form
        return Piece(division, form, bool(kind), letter, tuple(read_byline(opening, language)))

    def _groups(self, division: Division, inner: list[Piece]) -> bool:
        """Whether it only gathers pieces, and is not one piece with sections."""
        own = [piece for piece in inner if piece.form != CHAPTER]
        if len(own) < 2 or sum(piece.division.length for piece in own) < division.length / 2:
            return False
        if all(map(_stands_alone, own)):
            return True
        is_mostly_prose = sum(piece.form != PROSE for piece in own) <= len(own) / 2
        return not is_mostly_prose and self._groups_poems(division, own)

    def _groups_poems(self, division: Division, poems: list[Piece]) -> bool:
        are_many = len(poems) > _MOST_SECTIONS
        if any(poem.division.heading.title for poem in poems):
            are_numbered = all(poem.division.heading.number is not None for poem in poems)
            return division.own_end - division.body < _LONGEST_LEAD_IN and (are_many or not are_numbered)
        return are_many and bool(cue("collection", self._language).search(match_key(division.heading.title)))

    def _is_a_chapter(self, heading: Heading, kind: str) -> bool:
        # Some projects type every division a chapter, even the tales of a collection.
        is_a_tale = self._is_a_collection and heading.sort is Sort.TITLE and heading.number is None
        return heading.sort is Sort.CHAPTER or (kind == "chapter" and not is_a_tale)

    def _piece_or_its_pieces(self, division: Division, kind: str, form: str) -> list[Piece]:
        inner = self._among(division.children)
        if self._groups(division, inner):
            return inner
        if division.heading.sort is Sort.GROUP or (kind == "group" and inner):
            return inner or [Piece(division, CHAPTER)]
        if not division.tag and is_display(self._document, division) and not self._is_a_play(division):
            return inner
        piece = self._piece(division, form)
        return [piece] if division.length > _shortest(piece) else []

    def _pieces_of(self, division: Division) -> list[Piece]:
        kind = type_of(division, self._language)
        form = "" if kind in ("chapter", "group", "paratext") else kind
        if kind == "paratext" or (division.heading.sort in (Sort.PARATEXT, Sort.CAST) and not form):
            return []
        if self._is_a_chapter(division.heading, kind):
            return [Piece(division, CHAPTER)]
        return self._piece_or_its_pieces(division, kind, form)

    def _among(self, divisions: Sequence[Division]) -> list[Piece]:
        for division in (division for division in divisions if division not in self._found):
            self._found[division] = self._pieces_of(division)
        return [piece for division in divisions for piece in self._found[division]]

    def within(self, divisions: Sequence[Division]) -> list[Piece]:
        """A piece that stands alone is the whole, and it is its divisions that may be parts."""
        pieces = self._among(divisions)
        while len(pieces) == 1 and pieces[0].form in (PROSE, "poem") and not pieces[0].is_typed:
            if not (inner := self._among(pieces[0].division.children)):
                break
            pieces = inner
        return pieces

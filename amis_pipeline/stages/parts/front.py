"""Leaving out the title pages, which a text with no markup sets like the headings of its parts."""

from collections.abc import Iterator, Sequence

from amis_pipeline.core.matching import same_name
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.stages.letter.lines import opening_lines
from amis_pipeline.stages.parts.division import Division
from amis_pipeline.stages.parts.pieces import Piece
from amis_pipeline.stages.parts.volume import Volume

_FRONT_WITHIN = 8000  # characters
_OF_AN_IMPRINT = "publisher_lead printer_lead publisher_trade printer_trade rights author_of"


def _all(divisions: Sequence[Division]) -> Iterator[Division]:
    for division in divisions:
        yield division
        yield from _all(division.children)


def _names_the_volume(volume: Volume, title: str) -> bool:
    """ "Poems", or "The Mill and Other Stories", but not the story called "The Mill"."""
    language, key = volume.language, match_key(title)
    own = " ".join(word for word in key.split() if word not in terms("articles", language))
    if cue("collection", language).fullmatch(own):
        return True
    if any(same_name(title, author) and len(title.split()) > 1 for author in volume.context.values("author")):
        return True
    is_its_title = any(key.startswith(match_key(whole)) for whole in volume.context.values("title"))
    return is_its_title and bool(cue("collection by", language).search(fold(title)))


def _is_a_title_page(volume: Volume, piece: Piece) -> bool:
    division, language = piece.division, volume.language
    lines = opening_lines(volume.context.document, division.start, division.end)
    if any(cue(_OF_AN_IMPRINT, language).search(line.folded) for line in lines if not line.is_running):
        return True
    bears_its_title = match_key(division.heading.title) in map(match_key, volume.context.values("title"))
    return bears_its_title and any(cue("by", language).match(line.folded) for line in lines if not line.is_running)


def _end_of_the_front(volume: Volume, divisions: Sequence[Division], pieces: Sequence[Piece]) -> int:
    """Where the last early title page or table of contents starts, or -1."""
    start = divisions[0].start
    limit = start + min(_FRONT_WITHIN, (divisions[-1].end - start) // 2)
    contents = cue("contents", volume.language)
    tables = [division.start for division in _all(divisions) if contents.fullmatch(fold(division.heading.title))]
    early = [piece for piece in pieces if piece.division.start < limit and not piece.division.is_listed]
    pages = [piece.division.start for piece in early if _is_a_title_page(volume, piece)]
    return max((place for place in (*tables, *pages) if place < limit), default=-1)


def without_front(volume: Volume, divisions: Sequence[Division], pieces: Sequence[Piece]) -> list[Piece]:
    """Nothing that comes before a title page or an opening table of contents is a part."""
    if not pieces or pieces[0].division.tag:
        return list(pieces)
    front_end = _end_of_the_front(volume, divisions, pieces)
    own = (piece for piece in pieces if piece.division.start > front_end)
    return [piece for piece in own if not _names_the_volume(volume, piece.division.heading.title)]

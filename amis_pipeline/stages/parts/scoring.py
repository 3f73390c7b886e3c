"""How sure it is that a text's pieces are works of their own. Nought is no candidate at all."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from statistics import median

from amis_pipeline.core.matching import same_name
from amis_pipeline.core.structure import Role
from amis_pipeline.core.text import match_key
from amis_pipeline.stages.parts.headings import Sort
from amis_pipeline.stages.parts.measures import share_their_people, verse_lines
from amis_pipeline.stages.parts.pieces import CHAPTER, PROSE, Piece, has_a_cast
from amis_pipeline.stages.parts.volume import Volume

TYPED = 0.92
SURE = 0.8
LIKELY = 0.65
WEAK = 0.4
NONE = 0.0
_SCORED_APART = ("poem", "letters", "drama")
_FEWEST_UNANNOUNCED = 3
_SONNET = 14  # lines
_LONGEST_LYRIC = 2500  # characters; the numbered cantos of one poem are longer
_MOST_SECTIONS = 7


def _most(pieces: Sequence[Piece], test: Callable[[Piece], object]) -> bool:
    return sum(bool(test(piece)) for piece in pieces) > len(pieces) / 2


def _are_signed_by_the_author(volume: Volume, pieces: Sequence[Piece]) -> bool:
    signers = [piece.letter.signature[1].label for piece in pieces if piece.letter and piece.letter.signature]
    return any(same_name(signer, author) for signer in signers for author in volume.context.values("author"))


def _are_dated(pieces: Sequence[Piece]) -> bool:
    datelines = [piece.letter.dateline for piece in pieces if piece.letter]
    return sum(bool(dateline and dateline.edtf) for dateline in datelines) > len(pieces) / 2


def _letters_of_others(volume: Volume, pieces: Sequence[Piece], are_typed: bool, is_announced: bool) -> float:
    if volume.seems("fiction"):
        return WEAK if _are_dated(pieces) and volume.is_a_collection else NONE
    if _are_dated(pieces) and is_announced:
        return TYPED if are_typed else LIKELY
    return WEAK


def _letters(volume: Volume, pieces: Sequence[Piece]) -> float:
    """Real letters are signed by the volume's author, or dated in full. A novel's seldom are."""
    are_typed = _most(pieces, lambda piece: piece.is_typed)
    is_announced = are_typed or volume.is_a_collection or volume.seems("letters")
    if len(pieces) < _FEWEST_UNANNOUNCED and not is_announced:
        return NONE  # a dedication, and a friend's reply
    if _are_signed_by_the_author(volume, pieces) or volume.is_surely("letters"):
        return TYPED if are_typed else SURE
    return _letters_of_others(volume, pieces, are_typed, is_announced)


def _are_headed(pieces: Sequence[Piece], sort: Sort) -> bool:
    return _most(pieces, lambda piece: piece.division.heading.sort is sort)


def _are_numbered(pieces: Sequence[Piece]) -> bool:
    return _most(pieces, lambda piece: piece.division.heading.number is not None)


def _poems_under_numbers(volume: Volume, pieces: Sequence[Piece]) -> float:
    """They may be the sections of one long poem."""
    document = volume.context.document
    are_sonnets = _most(pieces, lambda piece: len(verse_lines(document, piece.division)) == _SONNET)
    if are_sonnets and volume.is_a_collection:
        return SURE
    return LIKELY if (are_sonnets or volume.is_a_collection) and len(pieces) > _MOST_SECTIONS else NONE


def _unannounced_poems(volume: Volume, pieces: Sequence[Piece]) -> float:
    is_sure_verse = volume.seems("poem", "fable") or _most(pieces, lambda piece: piece.division.tag)
    if _are_numbered(pieces):
        are_lyrics = median(piece.division.length for piece in pieces) < _LONGEST_LYRIC
        return LIKELY if is_sure_verse and are_lyrics and len(pieces) > _MOST_SECTIONS else WEAK
    if len(pieces) < _FEWEST_UNANNOUNCED:
        return WEAK if is_sure_verse else NONE
    if is_sure_verse:
        return LIKELY
    return NONE if volume.seems("non-fiction") else WEAK


def _poems(volume: Volume, pieces: Sequence[Piece]) -> float:
    if volume.seems("novel") and not volume.is_a_collection:
        return NONE
    if _are_headed(pieces, Sort.PIECE):
        return SURE
    if _are_headed(pieces, Sort.NUMBER):
        return _poems_under_numbers(volume, pieces)
    return SURE if volume.is_a_collection else _unannounced_poems(volume, pieces)


def _are_signed_by_several(volume: Volume, pieces: Sequence[Piece]) -> bool:
    document = volume.context.document
    signed = (document.tagged(Role.SIGNATURE, start=p.division.start, end=p.division.end)[-1:] for p in pieces)
    names = [match_key(document.text[signature.start : signature.end]) for last in signed for signature in last]
    return len(names) > len(pieces) / 2 and len(set(names)) > 1 and not volume.seems("novel")


def _have_several_bylines(pieces: Sequence[Piece]) -> bool:
    authors = {name.label for piece in pieces for _, name in piece.byline}
    return len(authors) > 1 and _most(pieces, lambda piece: piece.byline)


def _are_chapters(volume: Volume, pieces: Sequence[Piece]) -> bool | None:
    """Chapters share their people. None where too few are named to tell."""
    return share_their_people(volume.context.document, [piece.division for piece in pieces])


def _prose_of_a_collection(volume: Volume, pieces: Sequence[Piece]) -> float:
    are_chapters = _are_chapters(volume, pieces)
    if are_chapters is False or _are_headed(pieces, Sort.PIECE):
        return SURE
    if are_chapters and volume.seems("novel"):
        return NONE
    are_few = len(pieces) < _FEWEST_UNANNOUNCED and not _most(pieces, lambda piece: piece.division.is_listed)
    return WEAK if are_chapters or _are_numbered(pieces) or are_few else LIKELY


def _unannounced_prose(volume: Volume, pieces: Sequence[Piece]) -> float:
    if len(pieces) < _FEWEST_UNANNOUNCED or not volume.seems("fiction") or _are_chapters(volume, pieces) is not False:
        return NONE
    if volume.seems("novel"):
        gives_its_title = match_key(pieces[0].division.heading.title) in map(match_key, volume.titles)
        return WEAK if gives_its_title else NONE
    return LIKELY if volume.seems("tale") and not _are_numbered(pieces) else WEAK


def _prose(volume: Volume, pieces: Sequence[Piece]) -> float:
    if _have_several_bylines(pieces):
        return SURE
    if not _most(pieces, lambda piece: piece.division.heading.title):
        return NONE
    if _are_signed_by_several(volume, pieces):
        return SURE
    if volume.seems("periodical"):
        return SURE if volume.is_surely("periodical") or volume.is_a_collection else WEAK
    if volume.is_a_collection:
        return _prose_of_a_collection(volume, pieces)
    return _unannounced_prose(volume, pieces)


def _untyped(volume: Volume, form: str, pieces: Sequence[Piece]) -> float:
    if form == "drama":
        # Titled scenes of one play have no cast of their own.
        have_casts = _most(pieces, lambda piece: has_a_cast(volume.context.document, piece.division))
        return SURE if have_casts or volume.is_a_collection else NONE
    if volume.seems("drama"):
        return NONE  # its headings are speakers, scenes and songs
    return _poems(volume, pieces) if form == "poem" else _prose(volume, pieces)


def _main_form(pieces: Sequence[Piece]) -> str:
    """That of most of the text, unless most pieces are poems: a long introduction may stand before them."""
    lengths: Counter[str] = Counter()
    for piece in pieces:
        lengths[piece.form] += piece.division.length
    longest = lengths.most_common(1)[0][0]
    return "poem" if longest != CHAPTER and _most(pieces, lambda piece: piece.form == "poem") else longest


def _of_the_volume(volume: Volume, form: str, pieces: Sequence[Piece]) -> float:
    # A poem among tales is scored with them, and so is a tale that opens with a letter.
    peers = [piece for piece in pieces if piece.form == form] if form in _SCORED_APART else pieces
    if len(peers) < 2:
        return TYPED if sum(piece.is_typed for piece in pieces) > 1 and peers[0].is_typed else NONE
    if form == "letters":
        return _letters(volume, peers)
    return TYPED if _most(peers, lambda piece: piece.is_typed) else _untyped(volume, form, peers)


def _ceiling(piece: Piece, main_form: str, has_table: bool) -> float:
    """The most that an untyped piece can have, however sure the volume is to hold pieces."""
    if piece.form == PROSE and not piece.division.heading.title and main_form != "letters":
        return NONE
    is_a_stranger = main_form in _SCORED_APART and piece.form == PROSE
    is_left_out = has_table and not piece.division.is_listed
    return WEAK if is_a_stranger or is_left_out else SURE


def _as_a_tale(piece: Piece) -> Piece:
    """A tale may be told as a letter, and its signer is then no author."""
    return replace(piece, form=PROSE) if piece.form == "letters" and not piece.is_typed else piece


def _alone(volume: Volume, piece: Piece) -> float:
    """One poem is the whole. Under a title such as "Sonnets", a curator may want its own title too."""
    has_own_title = match_key(piece.division.heading.title) not in ("", *map(match_key, volume.titles))
    return WEAK if piece.is_typed and piece.form != "letters" and volume.is_a_collection and has_own_title else NONE


def scored(volume: Volume, found: Sequence[Piece]) -> list[tuple[Piece, float]]:
    pieces = [piece for piece in found if piece.form != CHAPTER]
    if not pieces or _main_form(found) == CHAPTER:
        return []
    main = _main_form(pieces)
    of_the_volume = _of_the_volume(volume, main, pieces) if pieces[1:] else _alone(volume, pieces[0])
    if main != "letters":
        pieces = list(map(_as_a_tale, pieces))
    has_table = _most(pieces, lambda piece: piece.division.is_listed)
    kept = []
    for piece in pieces:
        confidence = of_the_volume if piece.is_typed else min(of_the_volume, _ceiling(piece, main, has_table))
        if confidence:
            kept.append((piece, confidence))
    return kept

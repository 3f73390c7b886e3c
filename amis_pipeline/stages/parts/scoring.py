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

TYPED, SURE, LIKELY, WEAK, NONE = 0.92, 0.8, 0.65, 0.4, 0.0
_JUDGED_APART = ("poem", "letters", "drama")
_FEWEST_UNANNOUNCED = 3
_SONNET = 14  # lines
_LONGEST_LYRIC = 2500  # characters; the numbered cantos of one poem are longer
_MOST_SECTIONS = 7


def _most(pieces: Sequence[Piece], test: Callable[[Piece], object]) -> bool:
    return sum(bool(test(piece)) for piece in pieces) > len(pieces) / 2


def _letters(volume: Volume, pieces: Sequence[Piece]) -> float:
    """Real letters are signed by the volume's author, or dated in full. A novel's seldom are."""
    letters = [piece.letter for piece in pieces if piece.letter]
    signers = [letter.signature[1].label for letter in letters if letter.signature]
    is_signed = any(same_name(signer, author) for signer in signers for author in volume.context.values("author"))
    is_dated = sum(bool(letter.dateline and letter.dateline.edtf) for letter in letters) > len(pieces) / 2
    sure = TYPED if _most(pieces, lambda piece: piece.is_typed) else SURE
    is_announced = sure == TYPED or volume.is_a_collection or volume.seems("letters")
    if len(pieces) < _FEWEST_UNANNOUNCED and not is_announced:
        return NONE  # a dedication, and a friend's reply
    if is_signed or volume.is_surely("letters"):
        return sure
    if volume.seems("fiction"):
        return WEAK if is_dated and volume.is_a_collection else NONE
    if is_dated and is_announced:
        return sure if sure == TYPED else LIKELY
    return WEAK


def _poems(volume: Volume, pieces: Sequence[Piece]) -> float:
    document = volume.context.document
    if volume.seems("novel") and not volume.is_a_collection:
        return NONE
    if _most(pieces, lambda piece: piece.division.heading.sort is Sort.PIECE):
        return SURE
    if _most(pieces, lambda piece: piece.division.heading.sort is Sort.NUMBER):
        if _most(pieces, lambda piece: len(verse_lines(document, piece.division)) == _SONNET):
            return SURE if volume.is_a_collection else LIKELY if len(pieces) > _MOST_SECTIONS else NONE
        return LIKELY if volume.is_a_collection and len(pieces) > _MOST_SECTIONS else NONE
    if volume.is_a_collection:
        return SURE
    is_sure_verse = volume.seems("poem", "fable") or _most(pieces, lambda piece: piece.division.tag)
    if _most(pieces, lambda piece: piece.division.heading.number is not None):
        are_lyrics = median(piece.division.length for piece in pieces) < _LONGEST_LYRIC
        return LIKELY if is_sure_verse and are_lyrics and len(pieces) > _MOST_SECTIONS else WEAK
    if not is_sure_verse:
        return WEAK if len(pieces) >= _FEWEST_UNANNOUNCED and not volume.seems("non-fiction") else NONE
    return LIKELY if len(pieces) >= _FEWEST_UNANNOUNCED else WEAK


def _are_signed_by_several(volume: Volume, pieces: Sequence[Piece]) -> bool:
    document = volume.context.document
    signed = (document.tagged(Role.SIGNATURE, start=p.division.start, end=p.division.end)[-1:] for p in pieces)
    names = [match_key(document.text[signature.start : signature.end]) for last in signed for signature in last]
    return len(names) > len(pieces) / 2 and len(set(names)) > 1 and not volume.seems("novel")


def _prose(volume: Volume, pieces: Sequence[Piece]) -> float:
    if len({name.label for piece in pieces for _, name in piece.byline}) > 1 and _most(pieces, lambda p: p.byline):
        return SURE
    if not _most(pieces, lambda piece: piece.division.heading.title):
        return NONE
    if _are_signed_by_several(volume, pieces):
        return SURE
    if volume.seems("periodical"):
        return SURE if volume.is_surely("periodical") or volume.is_a_collection else WEAK
    are_chapters = share_their_people(volume.context.document, [piece.division for piece in pieces])
    is_numbered = _most(pieces, lambda piece: piece.division.heading.number is not None)
    if volume.is_a_collection:
        if are_chapters is False or _most(pieces, lambda piece: piece.division.heading.sort is Sort.PIECE):
            return SURE
        if are_chapters and volume.seems("novel"):
            return NONE
        are_few = len(pieces) < _FEWEST_UNANNOUNCED and not _most(pieces, lambda piece: piece.division.is_listed)
        return WEAK if are_chapters or is_numbered or are_few else LIKELY
    if are_chapters is not False or not volume.seems("fiction"):
        return NONE
    gives_its_title = match_key(pieces[0].division.heading.title) in map(match_key, volume.titles)
    if len(pieces) < _FEWEST_UNANNOUNCED or volume.seems("novel"):
        return WEAK if gives_its_title and len(pieces) >= _FEWEST_UNANNOUNCED else NONE
    return LIKELY if volume.seems("tale") and not is_numbered else WEAK


def _main_form(pieces: Sequence[Piece]) -> str:
    """That of most of the text, unless most pieces are poems: a long introduction may stand before them."""
    lengths: Counter[str] = Counter()
    for piece in pieces:
        lengths[piece.form] += piece.division.length
    longest = lengths.most_common(1)[0][0]
    return "poem" if longest != CHAPTER and _most(pieces, lambda piece: piece.form == "poem") else longest


def _of_the_volume(volume: Volume, form: str, pieces: Sequence[Piece]) -> float:
    # A poem among tales is judged with them, and so is a tale that opens with a letter.
    peers = [piece for piece in pieces if piece.form == form] if form in _JUDGED_APART else pieces
    if len(peers) < 2:
        return TYPED if sum(piece.is_typed for piece in pieces) > 1 and peers[0].is_typed else NONE
    if form == "letters":
        return _letters(volume, peers)
    if _most(peers, lambda piece: piece.is_typed):
        return TYPED
    if form == "drama":
        # Titled scenes of one play have no cast of their own.
        have_casts = _most(peers, lambda piece: has_a_cast(volume.context.document, piece.division))
        return SURE if have_casts or volume.is_a_collection else NONE
    if volume.seems("drama"):
        return NONE  # its headings are speakers, scenes and songs
    return _poems(volume, peers) if form == "poem" else _prose(volume, peers)


def _alone(volume: Volume, piece: Piece) -> float:
    """One poem is the whole. Under a title such as "Sonnets", a curator may want its own title too."""
    has_own_title = match_key(piece.division.heading.title) not in ("", *map(match_key, volume.titles))
    return WEAK if piece.is_typed and piece.form != "letters" and volume.is_a_collection and has_own_title else NONE


def judged(volume: Volume, found: Sequence[Piece]) -> list[tuple[Piece, float]]:
    pieces = [piece for piece in found if piece.form != CHAPTER]
    if not pieces or _main_form(found) == CHAPTER:
        return []
    main = _main_form(pieces)
    of_the_volume = _of_the_volume(volume, main, pieces) if pieces[1:] else _alone(volume, pieces[0])
    if main != "letters":
        # A tale may be told as a letter, and its signer is then no author.
        pieces = [replace(p, form=PROSE) if p.form == "letters" and not p.is_typed else p for p in pieces]
    has_table = _most(pieces, lambda piece: piece.division.is_listed)

    def confidence(piece: Piece) -> float:
        if piece.is_typed:
            return of_the_volume
        if piece.form == PROSE and not piece.division.heading.title and main != "letters":
            return NONE
        is_a_stranger = main in _JUDGED_APART and piece.form == PROSE
        is_left_out = has_table and not piece.division.is_listed
        return min(of_the_volume, WEAK if is_a_stranger or is_left_out else SURE)

    return [(piece, sure) for piece in pieces if (sure := confidence(piece))]

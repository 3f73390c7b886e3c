"""What can be said of each piece, as numbers that the judges learn from."""

import re
from functools import cache

from amis_pipeline.bibliography.casing import WORD
from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.bibliography.titles import volume_pattern
from amis_pipeline.core.document import Zone
from amis_pipeline.core.resources import resource
from amis_pipeline.core.text import capital_share, fold, match_key, words
from amis_pipeline.lexicons import any_of, cue, terms
from amis_pipeline.names.shipped import shipped_tagger
from amis_pipeline.stages.title_page.page import CONNECTORS, Page
from amis_pipeline.stages.title_page.pieces import Piece

_OPENING_CUES = {
    "by": "by", "weak_by": "weak_by", "role": "translator editor illustrator abridger other_role adapted written",
    "author_of": "author_of", "dedication": "dedication", "article": "articles", "function_word": "function_words",
    "alternative": "alternative", "honorific": "honorifics feminine_titles ranks", "qualifier": "qualifiers",
    "and": "and",
}  # fmt: skip
_CUES_ANYWHERE = {
    "series": "series",
    "edition": "edition",
    "address": "address",
    "legal": "rights privilege",
    "staged": "premiere",
}
_ENDINGS: dict[str, str | tuple[str, ...]] = {
    "ends_stop": ".",
    "ends_comma": ",",
    "ends_colon": (":", ";"),
    "ends_hyphen": "-",
    "ends_quote": ('"', "”", "»"),
}
_RUNNING = (
    "prose",
    "heading",
    "by",
    "imprint",
    "author_of",
    "series",
    "genre",
    "dedicates",
    "name_line",
    "role",
    "numeral",
)


@cache
def genre_pattern(genres: frozenset[str]) -> re.Pattern[str]:
    return re.compile(any_of(genres))


def common_share(text: str) -> float:
    """The share of a text's longer words that are ordinary words and not names."""
    long_words = [word for word in WORD.findall(text.replace("ſ", "s")) if len(word) > 2]
    return sum(map(shipped_tagger().is_common_word, long_words)) / len(long_words) if long_words else 0.5


@cache
def _given_names() -> frozenset[str]:
    return frozenset(resource("models/names/given_names.txt").read_text("utf-8").split())


def opens_with_given_name(text: str) -> bool:
    """A second opinion, for the name model is unsure of a name that has no sentence round it."""
    found = words(text)
    return 2 <= len(found) <= 6 and found[0] in _given_names()


def nearness(distance: float) -> float:
    """1 for a neighbour, fading to the 0 that stands for none at all."""
    return round(3 / (2 + max(1, distance)), 3)


def _wording(page: Page, piece: Piece) -> dict[str, float]:
    text, folded, language = page.text[piece.start : piece.end], page.folded[piece.start : piece.end], page.language
    bare, found = folded.lstrip("([-–— "), WORD.findall(text)
    genre = genre_pattern(page.genres).search(bare)
    traits: dict[str, float] = {name: bool(cue(keys, language).match(bare)) for name, keys in _OPENING_CUES.items()}
    traits |= {name: bool(cue(keys, language).search(folded)) for name, keys in _CUES_ANYWHERE.items()}
    traits |= {name: text.endswith(ending) for name, ending in _ENDINGS.items()}
    heading = heading_kind(text) if piece.opens_line else None
    return traits | {
        "words": len(found),
        "capitals": capital_share(text),
        "capitalised": sum(word[0].isupper() for word in found) / max(1, len(found)),
        "starts_lower": text[0].islower(),
        "ends_open": bool(found) and text[-1].isalpha() and fold(found[-1]) in terms(CONNECTORS, language),
        "etc": bool(re.search(r"&c|\betc\b", folded)),
        "leaders": "...." in text or ". . ." in text,
        "digits": any(map(str.isdigit, text)),
        "initials": bool(re.search(r"\b[A-ZÉ]\.", text)),
        "quote": text[0] in "\"“«'‘„",
        "bracket": text[0] in "([",
        "dash": text[0] in "-–—",
        "genre": bool(genre),
        "opens_genre": genre is not None and genre.start() <= 4,
        "volume": bool(volume_pattern(language).search(folded)),
        "heading": bool(heading) and heading != "numeral",
        "numeral": heading == "numeral",
        "common": common_share(text),
        "given_name": opens_with_given_name(text),
        "dedicates": bool(traits["dedication"]) and not genre and language != "por",
    }


def _findings(page: Page, piece: Piece) -> dict[str, float]:
    parts = [part for part in page.parts if part.start < piece.end and piece.start < part.end]
    firm = any(part.field in ("publisher", "printer") and part.cue in ("lead", "trade") for part in parts)
    town = any(part.field == "publication_place" and part.cue in ("alone", "lead") for part in parts)
    dated = sum(part.end - part.start for part in parts if part.field == "publication_date") / (piece.end - piece.start)
    covers = {label.lower(): page.cover(piece.start, piece.end, label) for label in ("PER", "LOC", "ORG")}
    whole_line = piece.opens_line and not page.text[piece.end :].split("\n", 1)[0].strip()
    text = page.text[piece.start : piece.end]
    name_line = whole_line and ((covers["per"] > 0.6 and " " in text) or opens_with_given_name(text))
    return covers | {
        "whole_line": whole_line,
        "name_line": name_line,
        "firm": firm,
        "town": town,
        "date": dated,
        "imprint": firm or town or dated > 0.5,
    }


def describe(page: Page) -> None:
    """Fills in each piece's traits. `X_before` counts the earlier pieces with a trait; `to_X` is how near the next is."""
    keys = [match_key(page.text[piece.start : piece.end]) for piece in page.pieces]
    sections = page.document.zones(Zone.PREFACE, Zone.CAST, Zone.CONTENTS)
    for index, piece in enumerate(page.pieces):
        gap = page.text.count("\n", page.pieces[index - 1].end, piece.start) if index else 9
        traits = {"prose": 1.0} if piece.prose else _wording(page, piece) | _findings(page, piece)
        traits |= {
            "index": index,
            "block": piece.block,
            "opens_block": piece.opens_block,
            "opens_line": piece.opens_line,
        }
        traits |= {"wide_gap": gap > 2, "twins": keys.count(keys[index]) - 1, "is_repeat": keys[index] in keys[:index]}
        traits["in_list"] = any(s.start <= page.offset + piece.start < s.end for s in sections)
        traits["block_pieces"] = sum(other.block == piece.block for other in page.pieces)
        piece.traits = {name: float(value) for name, value in traits.items() if value}
    for name in _RUNNING:
        positions = [index for index, piece in enumerate(page.pieces) if name in piece.traits]
        for index, piece in enumerate(page.pieces):
            before = [position for position in positions if position < index]
            piece.traits[f"{name}_before"] = len(before)
            piece.traits[f"from_{name}"] = nearness(index - before[-1]) if before else 0
            piece.traits[f"to_{name}"] = next(
                (nearness(position - index) for position in positions if position > index), 0
            )

"""Candidates for the title: runs of consecutive pieces."""

import re
from collections.abc import Iterator
from itertools import pairwise

from amis_pipeline.bibliography.casing import WORD, tidy, title_case
from amis_pipeline.bibliography.titles import split_title, volume_pattern
from amis_pipeline.core.text import fold, match_key, words
from amis_pipeline.names.shipped import shipped_tagger
from amis_pipeline.stages.title_page.judge import Candidate, prefixed
from amis_pipeline.stages.title_page.page import Page
from amis_pipeline.stages.title_page.traits import common_share

_MOST_STARTS, _MOST_PIECES, _LONGEST = 50, 8, 220
_NEVER_FIRST = {"prose", "numeral", "author_of", "legal", "leaders", "alternative"}
_ANOTHER_ELEMENT = {
    "by",
    "role",
    "alternative",
    "imprint",
    "prose",
    "heading",
    "volume",
    "edition",
    "author_of",
    "staged",
    "qualifier",
}
_INSIDE = ("imprint", "by", "heading", "opens_genre", "volume", "role", "author_of", "legal", "wide_gap", "opens_block",
           "opens_line", "alternative", "series", "dedicates", "article", "is_repeat", "bracket")  # fmt: skip


def _edge_word(page: Page, index: int, side: int) -> str:
    pieces = page.pieces[index : index + 1] if index >= 0 else []
    return next((found[side] for piece in pieces if (found := words(page.text[piece.start : piece.end][:300]))), "?")


def _what_follows(page: Page, end: int) -> dict[str, float]:
    """What tells a title from a speaker's name or a first line of verse."""
    rest = re.split(r"\n\s*\n", page.text[end : end + 400], maxsplit=1)[0]
    found = WORD.findall(rest)
    return {
        "rest.lower_words": sum(word[0].islower() for word in found),
        "rest.exclaims": bool(re.search(r"[!?]", rest)),
        "next_exclaims": len(re.findall(r"[!?]", page.text[end : end + 150])),
        "rest.lines": rest.count("\n"),
        "rest.dash": bool(re.search(r"--|—", page.text[end - 2 : end + 3])) and len(found) > 3,
        "rest.verse": len(re.findall(r"(?m)^[ \t]*[A-ZÀ-Þ][a-zà-ÿ']* [a-zà-ÿ]", rest)),
    }


def _runs_on(page: Page, index: int) -> float:
    """Whether a piece only carries on the phrase above it, as "DES FÉES" does under "CONTES"."""
    above, piece = page.traits(index - 1), page.traits(index)
    if "function_word" not in piece or _ANOTHER_ELEMENT & piece.keys() or {"ends_stop", "absent"} & above.keys():
        return 0
    heart = page.traits(index + 1) if "ends_open" in piece else piece
    if _ANOTHER_ELEMENT & heart.keys() or "genre" in heart or heart.get("per", 0) > 0.6 or above.get("per", 0) > 0.8:
        return 0
    is_set_alike = (above.get("capitals", 0) > 0.7) == (heart.get("capitals", 0) > 0.7) and "wide_gap" not in piece
    # "DES" and "A" are articles too, and may open a subtitle; a line that they end opens nothing.
    is_link = "article" not in piece or bool({"weak_by", "ends_open"} & piece.keys())
    return (1 if is_set_alike else 0.5) * (1 if is_link else 0.3)


def _candidate(page: Page, first: int, last: int, main: str, cut_short: bool) -> Candidate:
    run = page.pieces[first : last + 1]
    start, end, key = run[0].start, run[-1].end, match_key(main)
    capitals = [piece.traits.get("capitals", 0) > 0.7 for piece in run]
    persons = [piece.traits.get("per", 0) > 0.6 for piece in run]
    features = prefixed("first", run[0].traits) | prefixed("last", run[-1].traits, near=True)
    for name, index in (("before", first - 1), ("after", last + 1)):
        features |= prefixed(name, page.traits(index), near=True)
    features |= {f"inside.{name}": sum(name in piece.traits for piece in run[1:]) for name in _INSIDE}
    features |= {
        f"then.{name}": page.traits(last + 2).get(name, 0) for name in ("by", "per", "imprint", "genre", "prose")
    }
    features |= {
        "pieces": len(run),
        "runs_on": 0 if cut_short else _runs_on(page, last + 1),
        "runs_from": _runs_on(page, first),
        "runs_inside": max((_runs_on(page, index) for index in range(first + 1, last + 1)), default=0),
        "block_goes_on": not cut_short and not {"opens_block", "by", "absent"} & page.traits(last + 1).keys(),
        "words": len(key.split()),
        "cut_short": cut_short,
        "mixed_case": len(set(capitals)) > 1,
        "case_turns_after": capitals[-1] != (page.traits(last + 1).get("capitals", 0) > 0.7),
        "case_turns_before": capitals[0] != (page.traits(first - 1).get("capitals", 0) > 0.7),
        "mixed_person": len(set(persons)) > 1,
        "person": page.cover(start, end, "PER"),
        "stands_alone": page.paragraph_keys.count(key),
        "repeats_with_next": max(0, page.context_key.count(f" {key} {_edge_word(page, last + 1, 0)} ") - 1),
        "repeats_with_previous": max(0, page.context_key.count(f" {_edge_word(page, first - 1, -1)} {key} ") - 1),
        "opens_longer": sum(other.startswith(f"{key} ") for other in page.paragraph_keys),
        "joint_is_open": any(
            "ends_open" in a.traits or {"function_word", "starts_lower"} & b.traits.keys() for a, b in pairwise(run)
        ),
        "joints_closed": sum(
            not ("ends_open" in a.traits or "function_word" in b.traits or "starts_lower" in b.traits)
            for a, b in pairwise(run)
        ),
        "common": common_share(main),
        "letters": len(key),
        "opens_page": not any(
            piece.traits.get("per", 0) < 0.6 and "series" not in piece.traits for piece in page.pieces[:first]
        ),
        "under_a_name": "name_line" in page.traits(first - 1) and first <= 3,
        "over_a_name": "name_line" in page.traits(last + 1)
        or ("weak_by" in page.traits(last + 1) and page.traits(last + 1).get("per", 0) > 0.4),
        "only_name": "name_line" in run[0].traits
        and sum("name_line" in piece.traits or "by" in piece.traits for piece in page.pieces[: first + 6]) == 1,
        "beside_given_name": "given_name" not in run[0].traits
        and any("given_name" in page.traits(index) for index in (first - 1, last + 1)),
        "is_a_name_line": len(run) == 1 and "name_line" in run[0].traits,
        "whole_lines": run[0].opens_line and (last + 1 == len(page.pieces) or page.pieces[last + 1].opens_line),
        "follows_open_end": "ends_open" in page.traits(first - 1),
        "lower_case_follows": "starts_lower" in page.traits(last + 1)
        and not {"by", "weak_by", "role"} & page.traits(last + 1).keys(),
        "repeats": page.context_key.count(f" {key} ") - 1,
        "first_word_repeats": min(9, page.context_key.count(f" {key.split()[0]} ") - 1),
        "last_word_repeats": min(9, page.context_key.count(f" {key.split()[-1]} ") - 1),
        "people_before": sum(piece.traits.get("per", 0) > 0.6 for piece in page.pieces[:first]),
        "people_after": sum(piece.traits.get("per", 0) > 0.6 for piece in page.pieces[last + 1 : last + 5]),
    }
    return Candidate("title", main, start, end, features | _what_follows(page, end))


def _is_speaker(page: Page, index: int) -> bool:
    piece = page.pieces[index]
    return "ends_stop" in piece.traits and page.paragraph_keys.count(match_key(page.text[piece.start : piece.end])) > 3


def _is_only_a_heading(page: Page, first: int, last: int) -> bool:
    """ "PRÉFACE" is no title, with or without the sentence under it. "INTRODUCTION / À LA VIE DÉVOTE" may be."""
    opening, following = page.traits(first), page.traits(first + 1)
    if "heading" not in opening or opening.get("words", 0) > 2:
        return False
    return first == last or (opening.get("capitals", 0) > 0.7) != (following.get("capitals", 0) > 0.7)


def title_candidates(page: Page) -> Iterator[Candidate]:
    starts = [
        n
        for n, piece in enumerate(page.pieces)
        if piece.traits["prose_before"] < 4 and not _NEVER_FIRST & piece.traits.keys()
    ]
    for first in starts[:_MOST_STARTS]:
        if "starts_lower" in page.traits(first) and (first or not page.pieces[first].opens_line):
            continue
        if _is_speaker(page, first):
            continue
        for last in range(first, min(first + _MOST_PIECES, len(page.pieces))):
            traits = page.traits(last)
            if last > first and any(name in traits for name in ("prose", "heading", "firm", "author_of", "legal")):
                break
            title = split_title(page.text[page.pieces[first].start : page.pieces[last].end], page.language, page.genres)
            if len(title.main) > _LONGEST:
                break
            is_whole = title.subtitle or "ends_open" not in traits
            has_words = match_key(volume_pattern(page.language).sub("", fold(title.main)))
            if is_whole and has_words and not _is_only_a_heading(page, first, last):
                yield _candidate(page, first, last, title.main, bool(title.subtitle))
            if title.subtitle or title.volume:
                break


def type_size_boosts(page: Page, candidates: list[Candidate]) -> list[float]:
    """The judges learned from plain text. Where there are type sizes, the largest type counts for the title."""
    sizes = [page.document.anchor(page.offset + piece.start).type_size for piece in page.pieces]
    usual, largest = sorted(sizes)[len(sizes) // 3] if sizes else 0, max(sizes[:25], default=0)
    if not usual or largest < 1.3 * usual:
        return [0.0] * len(candidates)
    boosts = []
    for candidate in candidates:
        first, last = page.index_at(candidate.start), page.index_at(candidate.end - 1)
        is_large = min(sizes[first : last + 1]) > 0.9 * largest and "heading" not in page.traits(first)
        boosts.append(2.0 if is_large else 0.0)
    return boosts


def restored(page: Page, text: str) -> str:
    """A word keeps a capital if the book itself gives it one in mid-sentence, or else if it seems a name."""
    named = {fold(word) for m in page.mentions for word in re.findall(r"\w+", page.text[m.start : m.end])}

    def is_name(found: re.Match[str]) -> bool:
        lower = len(re.findall(rf"\b{found[0].lower()}\b", page.context))
        upper = len(re.findall(rf"[a-zà-ÿ,][ '’]{found[0].capitalize()}\b", page.context))
        if upper != lower:
            return upper > lower
        return page.language == "deu" or (fold(found[0]) in named and not shipped_tagger().is_common_word(found[0]))

    return title_case(text, page.language, is_name)


def subtitle_of(page: Page, title: Candidate, limit: int) -> tuple[str, int, float]:
    """What follows the title up to `limit`, where it ends, and how likely it is to be a subtitle."""
    whole = split_title(page.text[title.start : title.end], page.language, page.genres)
    end, following = title.end, page.index_at(title.end - 1) + 1
    stops = ("prose", "heading", "numeral", "imprint", "by", "role", "author_of", "legal", "volume", "edition", "staged",
             "quote", "series", "dedicates", "is_repeat", "honorific")  # fmt: skip
    for index, piece in enumerate(page.pieces[following : following + 6], following):
        goes_on = index == following or {"function_word", "starts_lower"} & piece.traits.keys() or not piece.opens_line
        goes_on = goes_on or "ends_open" in page.traits(index - 1)
        is_stopped = any(name in piece.traits for name in stops)
        if piece.traits.get("date") and "ends_open" in page.traits(index - 1):
            is_stopped = False  # "Chronique de 1848"
        if piece.end > limit or piece.end - title.end > 200 or not goes_on or is_stopped:
            break
        end = piece.end
    text = tidy(f"{whole.subtitle}{page.text[title.end : end]}")
    signalled = whole.subtitle or {"genre", "alternative", "bracket"} & page.traits(following).keys()
    return text if len(text) > 3 else "", end, 0.8 if signalled else 0.55 if len(text.split()) > 2 else 0.4

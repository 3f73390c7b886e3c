"""Candidates for the publisher, the place and the date."""

import re
from collections.abc import Iterator

from amis_pipeline.bibliography.casing import WORD
from amis_pipeline.bibliography.imprint import Part
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.text import words
from amis_pipeline.lexicons import cue
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.stages.title_page.judge import Candidate, prefixed
from amis_pipeline.stages.title_page.page import Page
from amis_pipeline.stages.title_page.traits import common_share, nearness

JUDGE_OF = {"publisher": "publisher", "printer": "publisher", "publication_place": "place", "publication_date": "year"}
_FAR, _FIRST_PRINTING, _FIRST_BLOCKS = 400, 1450, 15
_LEADING = ("rights", "first", "composed", "premiere", "printed", "edition")


def _nearness(page: Page, part: Part, others: list[Part], direction: int) -> float:
    """By the words between, to the nearest of `others` after (1) or before (-1) a part."""
    gaps = [
        (part.end, o.start) if direction > 0 else (o.end, part.start)
        for o in others
        if (o.start - part.start) * direction > 0
    ]
    start, end = min(gaps, key=lambda gap: gap[1] - gap[0], default=(0, _FAR))
    return nearness(1 + len(words(page.text[start:end]))) if end - start < _FAR else 0


def _features(page: Page, part: Part, title: Candidate | None, authors: list[Candidate]) -> dict[str, float]:
    index = page.index_at(part.start)
    line_start, line_end = _line_of(page, part)
    sure = [other for other in page.parts if other is not part and other.cue not in ("bare", "prefix")]
    features = prefixed("piece", page.traits(index)) | prefixed("before", page.traits(index - 1), near=True)
    features |= prefixed("after", page.traits(page.index_at(part.end - 1) + 1), near=True)
    for field in JUDGE_OF:
        others = [other for other in sure if other.field == field]
        features |= {
            f"to.{field}": _nearness(page, part, others, 1),
            f"from.{field}": _nearness(page, part, others, -1),
        }
        features[f"earlier.{field}"] = sum(other.start < part.start for other in others)
    lead_start = max(line_start, part.start - 70)
    features |= {
        f"led.{key}": bool(cue(key, page.language).search(page.folded, lead_start, part.start)) for key in _LEADING
    }
    features |= {
        f"cue.{part.cue}": 1,
        "printer": part.field == "printer",
        "words": len(words(part.value)),
        "common": common_share(part.value),
        "person": page.cover(part.start, part.end, "PER"),
        "place": page.cover(part.start, part.end, "LOC"),
        "left_on_line": len(words(page.text[line_start : part.start])),
        "right_on_line": len(words(page.text[part.end : line_end])),
        "same_value": sum(other.value == part.value for other in sure),
        "is_author": any(set(words(a.value)[-1:]) <= set(words(part.value)) for a in authors),
        "after_author": any(a.end <= part.start for a in authors),
        "before_author": any(a.start >= part.end for a in authors),
        "between_town_and_street": "town" in page.traits(index - 1)
        and bool({"address", "date"} & page.traits(index + 1).keys()),
        "in_brackets": page.text[part.start - 1 : part.start] == "(",
        "has_title": title is not None,
    }
    if title:
        features["in_title"] = part.start < title.end and title.start < part.end
        features["after_title" if part.start >= title.end else "before_title"] = nearness(
            abs(index - page.index_at(title.end - 1))
        )
    if part.field == "publication_place" and (place := look_up(part.value)):
        features["magnitude"] = place.magnitude
    if part.field == "publication_date":
        features |= {
            "span": "/" in part.value,
            "after_a_day": bool(re.search(r"-\d\d-", part.value)),
        }
    return features


def _line_of(page: Page, part: Part) -> tuple[int, int]:
    return page.text.rfind("\n", 0, part.start) + 1, f"{page.text}\n".find("\n", part.end)


def _is_in_a_sentence(page: Page, part: Part) -> bool:
    """One too short to have been taken for prose."""
    start, end = _line_of(page, part)
    found = WORD.findall(page.text, start, end)
    is_lower_case = len(found) >= 6 and sum(word[0].islower() for word in found) > 0.6 * len(found)
    of_the_trade = cue(
        "publisher_lead printer_lead publisher_trade printer_trade rights privilege colophon year_lead", page.language
    )
    return is_lower_case and not any(len(said[0]) > 3 for said in of_the_trade.finditer(page.folded, start, end))


def _is_on_a_title_page(page: Page, part: Part, title: Candidate | None) -> bool:
    """Datelines under a preface and years in a cast list look like imprints, and the training pages do not mark them."""
    traits = page.traits(page.index_at(part.start))
    last = page.traits(page.index_at(title.start)) if title else {"prose_before": 0, "heading_before": 0}
    prose, headings = (traits[name] - last[name] for name in ("prose_before", "heading_before"))
    if _is_in_a_sentence(page, part) or (not title and page.pieces[page.index_at(part.start)].block > _FIRST_BLOCKS):
        return False
    in_part = "in_list" in traits and "in_list" not in last
    is_printed = part.cue in ("lead", "trade") or traits.get("firm") or traits["to_imprint"] == 1
    return prose <= (5 if is_printed else 2) and not in_part and not (headings > 0 and prose > 0 and not is_printed)


def imprint_candidates(page: Page, title: Candidate | None, authors: list[Candidate]) -> Iterator[Candidate]:
    for part in page.parts:
        if part.cue == "republican" and any(
            p.cue in ("year", "roman") and 0 <= p.start - part.end < 6 for p in page.parts
        ):
            continue  # "An XIII. 1805"
        if part.field == "publication_date" and (year_of(part.value) or 0) < _FIRST_PRINTING:
            continue
        if page.pieces and _is_on_a_title_page(page, part, title):
            features = _features(page, part, title, authors)
            neighbours = (
                features[f"{side}.publication_{what}"] for side in ("to", "from") for what in ("place", "date")
            )
            if part.cue != "bare" or max(neighbours) >= nearness(6):
                yield Candidate(part.field, part.value, part.start, part.end, features)

"""Candidates for the people on a title page, each with the roles that the words before it give."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import takewhile

from amis_pipeline.bibliography.people import Name, name_end, names_at, read_name, skip_honorifics
from amis_pipeline.bibliography.roles import PRINT_ROLES
from amis_pipeline.core.text import words
from amis_pipeline.lexicons import cue, ending_with, table, terms
from amis_pipeline.stages.title_page.judge import Candidate, prefixed
from amis_pipeline.stages.title_page.page import Page
from amis_pipeline.stages.title_page.traits import common_share, genre_pattern, nearness, opens_with_given_name

_ROLE_KEYS = (*PRINT_ROLES, "written", "adapted", "other_role", "author_of", "publisher_lead printer_lead")
_NEVER_A_NAME = {
    "weak_by",
    "dedicates",
    "by",
    "role",
    "series",
    "volume",
    "genre",
    "qualifier",
    "alternative",
    "heading",
    "legal",
}
_TRAILING_ROLE = re.compile(r",\s*(?:editor|translator|traduct(?:eur|rice|or|ora)|illustrat(?:or|eur))\b")
_LOOK_BACK = 160
_SPACE = re.compile(r"[\s:.,]*")


@dataclass(frozen=True)
class Person:
    start: int
    end: int
    lead: str  # by, weak_by, role or bare
    roles: frozenset[str]
    position: int  # in a list of names
    cue_start: int


def _name_limit(page: Page, start: int) -> int:
    """A name ends with its line, unless the line ends in a hyphen, a particle or a conjunction."""
    at = start
    while (end := page.text.find("\n", at)) >= 0:
        line, rest = page.folded[start:end].rstrip(), page.folded[end : end + 30].split()
        last = line.split()[-1] if line.split() else ""
        goes_on = line.endswith("-") or last in terms(
            "particles and articles honorifics feminine_titles", page.language
        )
        if not (goes_on or (rest and rest[0] in terms("and", page.language))):
            return end
        at = end + 1
    return len(page.text)


def _roles_before(page: Page, position: int, floor: int) -> tuple[frozenset[str], int]:
    """The roles named between the previous name and this one, and where they begin."""
    start = max(floor, position - _LOOK_BACK)
    lines = [m.start() for m in re.compile(r"\S[^\n]*").finditer(page.text, start, position)]
    start = max(start, lines[-5] if len(lines) > 4 else 0)
    found = {
        key: last
        for key in _ROLE_KEYS
        for last in cue(key, page.language).finditer(page.folded, start, position + 12)
        if last.start() < position
    }
    if "other_role" in found and re.search(r"\.\s*\n", page.text[found["other_role"].end() : position]):
        del found["other_role"]  # "Représentée le 1er mai 1863." is closed before the byline opens
    if not found:
        return frozenset(), position
    # "Illustrated edition. Translated by X" names one role; "translated and annotated by X" names two.
    nearest = max(match.start() for match in found.values())
    joined = {
        k: m
        for k, m in found.items()
        if m.start() == nearest or not re.search(r"\w{3}\.\s|\n\s*\n\s*\n", page.text[m.end() : nearest])
    }
    return frozenset(joined), min(match.start() for match in joined.values())


def _leads(page: Page) -> Iterator[tuple[int, int, str]]:
    """(start, end, kind) of each place where a name may begin."""
    for index, piece in enumerate(page.pieces):
        if piece.prose or piece.traits["prose_before"] > 2:
            continue
        for kind, keys in (("by", "by"), ("weak_by", "weak_by"), ("role", "translator illustrator editor")):
            for found in cue(keys, page.language).finditer(page.folded, piece.start, piece.end):
                if kind != "role" or re.match(
                    r"(?:\w*(?:or|eur|ice|ora|rete)s?|edidit|recensuit|vertit|trad\.|tr\.)$", found[0]
                ):
                    yield found.start(), found.end(), kind
        stands_apart = piece.opens_line or piece.traits.get("per", 0) > 0.5 or "ends_stop" in page.traits(index - 1)
        if stands_apart and not _NEVER_A_NAME & piece.traits.keys() and not piece.traits.get("date"):
            yield piece.start, piece.start + (page.text[piece.start] in "(["), "bare"


def _is_source_language(page: Page, start: int, end: int) -> bool:
    return bool(set(words(page.text[start:end])[:2]) & table("languages", page.language).keys())


def _stacked_as_lists(page: Page, people: list[Person]) -> Iterator[Person]:
    """Three names or more, a line each, are one list. Two may be an author and a title that is a name."""

    def is_name_line(person: Person) -> bool:
        return "name_line" in page.traits(page.index_at(person.start))

    def opens_list(person: Person) -> bool:
        return person.lead == "by" or is_name_line(person)

    def is_among_names(person: Person) -> bool:
        index = page.index_at(person.start)
        return "opens_block" not in page.traits(index) and "name_line" in page.traits(index + 1)

    stacks: list[list[Person]] = []
    for person in people:
        above = stacks[-1][-1] if stacks else None
        is_stacked = above and re.fullmatch(r"[ ,]*\n\s*", page.text[above.end : person.start])
        if is_stacked and opens_list(stacks[-1][0]) and (is_name_line(person) or is_among_names(person)):
            stacks[-1].append(person)
        else:
            stacks.append([person])
    for stack in stacks:
        yield from (replace(person, position=n) if len(stack) > 2 else person for n, person in enumerate(stack))


def find_people(page: Page) -> list[Person]:
    people: list[Person] = []
    for cue_start, cue_end, kind in sorted(_leads(page), key=lambda lead: (lead[0], lead[2] == "bare")):
        gap = _SPACE.match(page.text, cue_end)
        start = gap.end() if gap else cue_end
        if any(person.start <= start < person.end for person in people if person.lead != "bare" or kind == "bare"):
            continue
        limit = _name_limit(page, start)
        spans = names_at(page.text, page.folded, start, limit, page.language)
        if kind == "bare":
            # With no cue, a name may run into the title on the same line.
            piece_end = page.pieces[page.index_at(start)].end
            short = name_end(page.text, page.folded, start, min(limit, piece_end), page.language)
            spans += [(start, short)] if short > start and (not spans or short < spans[0][1]) else []
        if not spans or _is_source_language(page, *spans[0]):
            continue
        floor = max(
            (
                p.end
                for p in people
                if p.end <= cue_start
                and (p.lead == "by" or (p.lead != "bare" and p.roles and page.cover(p.start, p.end, "PER") > 0.5))
            ),
            default=0,
        )
        roles, roles_start = (
            _roles_before(page, cue_start + (kind == "role"), floor) if kind != "bare" else (frozenset(), start)
        )
        if kind == "bare" and (trailing := _TRAILING_ROLE.match(page.folded, spans[0][1])):
            roles = frozenset(role for role in PRINT_ROLES if cue(role, page.language).search(trailing[0]))
        people += [
            Person(a, b, kind, roles, n if a != start else 0, min(roles_start, cue_start))
            for n, (a, b) in enumerate(spans)
        ]
    return list(_stacked_as_lists(page, people))


def _features(
    page: Page, person: Person, label: str, title: Candidate | None, people: list[Person]
) -> dict[str, float]:
    first, last = page.index_at(person.start), page.index_at(person.end - 1)
    led = page.index_at(person.cue_start if person.lead == "bare" else max(0, person.start - 2))
    parts, text = words(label), page.text[person.start : person.end]
    line_start, line_end = page.text.rfind("\n", 0, person.start) + 1, f"{page.text}\n".find("\n", person.end)
    features = prefixed("piece", page.traits(first)) | prefixed("before", page.traits(min(led, first - 1)), near=True)
    features |= prefixed("after", page.traits(last + 1), near=True)
    features |= {f"role.{role}": 1 for role in person.roles} | {f"lead.{person.lead}": 1}
    earlier = [other for other in people if other.end <= person.start and other.lead == "by"]
    features |= {
        "roles": len(person.roles - {"written"}),
        "role_distance": person.start - person.cue_start,
        "words": len(parts),
        "common": common_share(label),
        "person": page.cover(person.start, person.end, "PER"),
        "person_end": page.cover(person.end - 3, person.end, "PER"),
        "place": page.cover(person.start, person.end, "LOC"),
        "initials": sum(len(part) == 1 for part in parts),
        "honorific": skip_honorifics(page.folded, person.start, page.language) > person.start,
        "left_on_line": len(words(page.text[line_start : person.start])),
        "right_on_line": len(words(page.text[person.end : line_end])),
        "qualified": bool(cue("qualifiers author_of").search(page.folded, person.end, person.end + 25)),
        "life_dates": bool(re.match(r"\W{1,4}\d{4} ?- ?\d{4}", page.text[person.end : person.end + 20])),
        "surname_repeats": min(9, page.context_key.count(f" {parts[-1]} ") - 1),
        "name_repeats": min(9, page.context_key.count(f" {' '.join(words(text))} ") - 1),
        "earlier_bylines": sum(not other.roles - {"written"} for other in earlier),
        "later_bylines": sum(o.lead == "by" and o.start > person.end and not o.roles - {"written"} for o in people),
        "in_firm": any(
            p.cue in ("lead", "trade") and p.start < person.end and person.start < p.end for p in page.parts
        ),
        "other_name_lines": sum("name_line" in piece.traits for piece in page.pieces[: first + 8]),
        "same_role_count": sum(bool(other.roles & person.roles) and other.lead == person.lead for other in people),
        "same_role_before": sum(bool(other.roles & person.roles) and other.end < person.cue_start for other in people),
        "cut_name": any(other.start <= person.start and other.end > person.end for other in people),
        "has_title": title is not None,
        "given_name": opens_with_given_name(label),
        "owns_works": bool(
            ending_with("works_of", page.language).search(page.folded, max(0, person.start - 40), person.start)
        ),
        "after_genre": bool(
            genre_pattern(page.genres).search(page.folded, max(0, person.cue_start - 30), person.start)
        ),
        "plain_byline": person.lead == "by" and not person.roles - {"written"},
        "first_plain_byline": person.lead == "by"
        and not any(p.roles <= {"written"} for p in earlier)
        and person.roles <= {"written"},
        "dedicatee": bool(
            ending_with("dedication", page.language).search(page.folded, max(0, person.start - 8), person.start)
        ),
    }
    if title:
        title_first, title_last = page.index_at(title.start), page.index_at(title.end - 1)
        features["in_title"] = person.start < title.end and title.start < person.end
        features["is_title_word"] = parts[-1] in words(title.value)
        features["role_in_title"] = bool(person.roles) and person.cue_start < title.end
        side, distance = ("after", first - title_last) if first > title_last else ("before", title_first - last)
        features[f"{side}_title"] = nearness(distance) * (not features["in_title"])
        features["ends_title"] = features["in_title"] and person.end >= title.end - 1 and person.start > title.start
        features["title_between"] = person.cue_start < title.start < person.start
        features["blocks_from_title"] = abs(page.pieces[first].block - page.pieces[title_last].block)
    return features


def person_candidates(page: Page, people: list[Person], title: Candidate | None) -> Iterator[Candidate]:
    """Each name as the author, and in each other role that the words before it give. The first of a list stands for all."""
    byline = rf"(?m)^\W*(?:{cue('by', page.language).pattern})\s+(?:{cue('anonymous', page.language).pattern})"
    is_anonymous = bool(re.compile(byline).search(page.folded, 0, 600))  # "By a Lady"
    for person in people:
        name = name_of(page, person.start, person.end)
        if name and words(name.label) and not person.position:
            features = _features(page, person, name.label, title, people)
            is_plain_words = features["common"] == 1 and not features["given_name"] and features["person"] < 0.1
            if person.lead != "by" and (is_plain_words or (is_anonymous and not person.roles)):
                continue
            for field in ("author", *(role for role in PRINT_ROLES if role in person.roles)):
                yield Candidate(field, name.label, person.start, person.end, features | {f"as.{field}": 1})


def opens_a_roll(page: Page, name: Candidate) -> bool:
    """Whether it is the first of five names or more between commas, as in a collective volume."""
    end, count = name.end, 1
    for mention in page.mentions:
        if mention.label == "PER" and mention.start >= end and re.fullmatch(r"\.?,\s*", page.text[end : mention.start]):
            end, count = mention.end, count + 1
    return count >= 5


def name_of(page: Page, start: int, end: int) -> Name | None:
    return read_name(re.sub(r"-\s*\n\s*", "-", page.text[start:end]), page.language)


def listed_with(people: list[Person], head: Candidate) -> list[Person]:
    """The person that a candidate names, then the others of its list."""
    at = next(n for n, person in enumerate(people) if (person.start, person.end) == (head.start, head.end))
    return [people[at], *takewhile(lambda person: person.position, people[at + 1 :])]

"""Reading a page: the title first, then the people around it, then the imprint."""

from collections.abc import Iterator, Mapping

from amis_pipeline.bibliography.casing import tidy
from amis_pipeline.bibliography.roles import PRINT_ROLES
from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.sameness import same_name
from amis_pipeline.core.text import match_key
from amis_pipeline.names.gazetteer import place_details
from amis_pipeline.stages.title_page.imprint import JUDGE_OF, imprint_candidates
from amis_pipeline.stages.title_page.judge import Candidate, Judge
from amis_pipeline.stages.title_page.page import Page
from amis_pipeline.stages.title_page.particulars import identifiers, labelled_lines, set_phrases
from amis_pipeline.stages.title_page.people import (
    Person,
    find_people,
    listed_with,
    name_of,
    opens_a_roll,
    person_candidates,
)
from amis_pipeline.stages.title_page.titles import restored, subtitle_of, title_candidates, type_size_boosts

_WORTH_SHOWING, _MOST_SHOWN = 0.1, 5
_PAGE_EXISTS = 0.2
_UNMEASURED_ROLE = 0.85  # the catalogues list no illustrators or abridgers to calibrate against
Ranked = list[tuple[Candidate, float]]


def likeliest_title(ranked: Ranked) -> Candidate | None:
    return ranked[0][0] if ranked and ranked[0][1] >= _PAGE_EXISTS else None


def distinct_people(ranked: Ranked, pool: bool = False) -> Ranked:
    """Of two readings of one name, the surer. With `pool`, it takes the other's share of the certainty."""
    kept: Ranked = []
    for one, confidence in ranked:
        twins = (
            n
            for n, (o, _) in enumerate(kept)
            if same_name(one.value, o.value) or (one.start < o.end and o.start < one.end)
        )
        if (twin := next(twins, None)) is None:
            kept.append((one, confidence))
        elif pool and same_name(one.value, kept[twin][0].value):
            kept[twin] = kept[twin][0], kept[twin][1] + confidence
    return sorted(kept, key=lambda pair: -pair[1])


def believed(ranked: Ranked) -> list[Candidate]:
    return [candidate for candidate, confidence in ranked if confidence >= THRESHOLD]


def _shown(ranked: Ranked) -> Ranked:
    return [pair for pair in ranked if pair[1] >= _WORTH_SHOWING][:_MOST_SHOWN]


def _people_facts(page: Page, people: list[Person], ranked: Ranked) -> Iterator[Fact]:
    for head, judged in _shown(ranked):
        # The first of many contributors is not the author, and the file may hold only another's part.
        confidence = min(judged, 0.4) if opens_a_roll(page, head) else judged
        for person in listed_with(people, head):
            if name := name_of(page, person.start, person.end):
                # The judge saw only the first name of the list.
                doubt = (
                    1 if not person.position else 0.88 if page.cover(person.start, person.end, "PER") > 0.3 else 0.45
                )
                evidence = page.evidence(person.start if head.field == "author" else person.cue_start, person.end)
                yield Fact(
                    head.field, name.label, min(1, confidence) * doubt, "person-judge", evidence, details=name.details
                )


def _other_roles(
    page: Page, people: list[Person], named: list[Candidate], authors: list[Candidate], judge: Judge
) -> Iterator[Fact]:
    for role in PRINT_ROLES:
        others = [c for c in named if c.field == role and not any(same_name(c.value, a.value) for a in authors)]
        ceiling = 1 if role in ("translator", "editor") else _UNMEASURED_ROLE
        ranked = distinct_people(judge.rank(others))
        # A second credit for one role is most often another book's, in a publisher's list.
        yield from _people_facts(
            page,
            people,
            [(c, min(0.45 if n and role == "translator" else ceiling, p)) for n, (c, p) in enumerate(ranked)],
        )
    for person in people:
        is_name = person.lead == "weak_by" and page.cover(person.start, person.end, "PER") > 0.5
        if person.roles == {"adapted"} and is_name and (name := name_of(page, person.start, person.end)):
            wording, evidence = (
                restored(page, tidy(page.text[person.cue_start : person.end])),
                page.evidence(person.cue_start, person.end),
            )
            yield Fact("adapted_from", wording, 0.6, "role-cue", evidence, details={"authors": name.label})


def _imprint_facts(page: Page, candidates: list[Candidate], judges: Mapping[str, Judge]) -> Iterator[Fact]:
    for name in dict.fromkeys(JUDGE_OF.values()):
        for found, confidence in _shown(judges[name].rank([c for c in candidates if JUDGE_OF[c.field] == name])):
            written = {"written": tidy(page.text[found.start : found.end])}
            details = place_details(found.value) if name == "place" else written if name == "year" else {}
            yield Fact(
                found.field,
                found.value,
                confidence,
                "imprint-judge",
                page.evidence(found.start, found.end),
                details=details,
            )


def _authors(named: list[Candidate], judges: Mapping[str, Judge]) -> Ranked:
    """Someone who is more surely the translator or the editor takes no share of the certainty."""
    candidates = [c for c in named if c.field == "author"]
    as_author = {c.value: confidence for c, confidence in judges["author"].rank(candidates)}
    others = judges["role"].rank([c for c in named if c.field != "author"])
    taken = {c.value for c, confidence in others if confidence > max(THRESHOLD, as_author.get(c.value, 0))}
    return distinct_people(judges["author"].rank([c for c in candidates if c.value not in taken]), pool=True)


def _title_and_authors(
    page: Page, people: list[Person], candidates: list[Candidate], judges: Mapping[str, Judge]
) -> tuple[Ranked, list[Candidate], Ranked]:
    """Titles, everyone named, and authors. One line cannot be both title and author: the surer reading keeps it."""
    titles = judges["title"].rank(candidates, type_size_boosts(page, candidates))
    named = list(person_candidates(page, people, likeliest_title(titles)))
    authors = _authors(named, judges)
    key = match_key(authors[0][0].value) if authors else ""
    if as_title := next((confidence for title, confidence in titles if match_key(title.value) == key), 0):
        if as_title < authors[0][1]:
            return _title_and_authors(page, people, [c for c in candidates if match_key(c.value) != key], judges)
        authors[0] = authors[0][0], min(authors[0][1], 0.4)
    return titles, named, authors


def read_page(page: Page, judges: Mapping[str, Judge]) -> Iterator[Fact]:
    people = find_people(page)
    titles, named, ranked_authors = _title_and_authors(page, people, list(title_candidates(page)), judges)
    title = likeliest_title(titles)
    authors = believed(ranked_authors)
    for found, confidence in _shown(titles)[:3]:
        yield Fact(
            "title", restored(page, found.value), confidence, "title-judge", page.evidence(found.start, found.end)
        )
    yield from _people_facts(page, people, ranked_authors)
    yield from _imprint_facts(page, list(imprint_candidates(page, title, authors)), judges)
    yield from labelled_lines(page)
    yield from identifiers(page)
    if title:
        limit = min((author.start for author in authors if author.start > title.start), default=len(page.text))
        subtitle, end, confidence = subtitle_of(page, title, limit)
        yield Fact(
            "subtitle",
            restored(page, subtitle),
            min(confidence, titles[0][1]),
            "after-title",
            page.evidence(title.start, end),
        )
        yield from _other_roles(page, people, named, authors, judges["role"])
        yield from set_phrases(page, title)

"""Form and genre: from what the book calls itself, else from how it is built and how it reads."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache

from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.core.concept import lineage
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.languages import language_tag
from amis_pipeline.core.text import fold, words
from amis_pipeline.lexicons import any_of, cue, ending_with, terms
from amis_pipeline.stages.stage import Context

# A novel often calls itself letters, memoirs or travels.
_FEIGNED = ("letters", "memoirs", "biography", "travel", "essay", "speech")
_DATED_NARRATION = 0.52  # less than a book's own word that it is an essay or a life
_SPEAKER = re.compile(r"^[ \t_]*(?![IVX]+\.)[A-ZÀ-Þ][A-ZÀ-Þ '’.-]{2,28}(?:[.:,]|$)", re.MULTILINE)
_SHORT_LINE = re.compile(r"^[ \t]*(\S[^\n]{0,80})$", re.MULTILINE)
_PHRASE = re.compile(r"(?:^[ \t]*|(?<=\w\w\w\. ))(?=(\S[^\n]{0,80})$)", re.MULTILINE)
_NARRATIVE_SHARE = 0.022
_NOVEL_LENGTH = 150_000


@cache
def _pattern(labels: frozenset[str]) -> re.Pattern[str]:
    return re.compile(any_of(labels))


def _named_form(context: Context, text: str, tags: tuple[str, ...]) -> tuple[str, re.Match[str]] | None:
    vocabulary = context.vocabulary
    forms = {name: concept for name, concept in vocabulary.items() if "literary-form" in lineage(vocabulary, name)[1:]}
    labels = {
        fold(label): name for tag in tags for name, form in forms.items() for t, label in form.spellings() if t == tag
    }
    folded = fold(text)
    for found in _pattern(frozenset(labels)).finditer(folded):
        spelling = next((label for label in labels if words(label) == words(found[0])), None)
        is_adjective = cue("edition translator").match(folded[found.end() :].lstrip())  # "nouvelle édition"
        if spelling and not is_adjective and not ending_with("not_a_genre", "").search(folded, 0, found.end()):
            return labels[spelling], found
    return None


def _self_description(context: Context, tag: str) -> Iterator[Fact]:
    trust = {"subtitle": 0.92, "subject": 0.85, "title": 0.7}
    for fact in (fact for fact in context.facts if fact.field in trust and fact.in_graph):
        if named := _named_form(context, fact.value, ("en", tag) if fact.field == "subject" else (tag,)):
            name, found = named
            depth = len(words(fact.value[: found.start()]))
            is_aside = fact.field == "title" or (fact.field == "subtitle" and depth > 4)
            confidence = trust[fact.field] if depth <= 1 else 0.4 if is_aside else 0.62
            confidence = min(confidence, 0.55) if name in _FEIGNED and fact.field != "subject" else confidence
            yield Fact("genre", name, confidence, f"named-in-{fact.field}", fact.evidence)
    for section in context.document.zones(Zone.TITLE_PAGE)[:2]:
        for line in _PHRASE.finditer(context.document.text, section.start, min(section.end, section.start + 1200)):
            named = _named_form(context, line[1], (tag,))
            if named and len(words(line[1][: named[1].start()])) <= 1 and named[0] not in _FEIGNED:
                yield Fact("genre", named[0], 0.8, "named-on-title-page", (context.document.evidence(*line.span(1)),))
                return


def _structure(document: Document, language: str) -> Iterator[tuple[str, float, str, Evidence]]:
    passages = document.samples(12, 1500)
    if not passages:
        return
    sample, opening = (
        "\n".join(document.text[a:b] for a, b in passages),
        document.evidence(passages[0][0], passages[0][0] + 200),
    )
    lines = list(_SHORT_LINE.finditer(document.text, 0, passages[0][0] + 15_000))[:600]
    headings = {heading_kind(line[1]): document.evidence(*line.span(1)) for line in reversed(lines)}
    speakers = Counter(fold(name.strip()) for name in _SPEAKER.findall(sample))
    has_speeches = speakers.total() >= 8 and len(speakers) < 0.6 * speakers.total()
    has_speeches &= sum(turns > 1 for turns in speakers.values()) > 1  # a refrain is no dialogue
    if sum(map(bool, (has_speeches, "act" in headings, document.zones(Zone.CAST)))) >= 2:
        yield "drama", 0.78, "acts-and-speeches", headings.get("act", opening)
        return
    rows = [row.strip() for row in sample.split("\n") if len(row.strip()) > 12]
    if len(rows) > 20 and sum(len(row) < 62 and not row[0].islower() for row in rows) > 0.85 * len(rows):
        yield ("drama", 0.6, "speeches", opening) if has_speeches else ("poem", 0.65, "verse-lines", opening)
        return
    found, markers = words(sample), terms("narration", language)
    share = sum(word in markers for word in found) / max(300, len(found))
    has_chapters = bool({"chapter", "part", "numeral", "letter"} & headings.keys())
    # A history narrates too, but it gives dates.
    is_dated = sum(len(word) == 4 and word.isdigit() for word in found) > 0.002 * len(found)
    is_long = has_chapters or len(document.text) > _NOVEL_LENGTH
    if share >= _NARRATIVE_SHARE * (1.5 if is_dated else 1):
        confidence = 0.7 if share > 1.5 * _NARRATIVE_SHARE else 0.6
        yield "novel" if is_long else "fiction", _DATED_NARRATION if is_dated else confidence, "narration", opening
    elif share >= 0.55 * _NARRATIVE_SHARE and is_long:
        yield "novel", 0.4 if is_dated else 0.52, "narration", opening


def run(context: Context) -> Iterator[Fact]:
    language = context.value("language")
    facts = list(_self_description(context, language_tag(language or "eng")))
    facts += [
        Fact("genre", name, trust, method, (seen,))
        for name, trust, method, seen in _structure(context.document, language)
    ]
    # A narrower form says all that a broader one does.
    broader = {name for f in facts if f.confidence >= 0.6 for name in lineage(context.vocabulary, f.value)[1:]}
    facts = sorted((fact for fact in facts if fact.value not in broader), key=lambda fact: -fact.confidence)
    for fact in facts:
        is_rival = fact.value != facts[0].value
        yield Fact(
            "genre", fact.value, min(fact.confidence, 0.45) if is_rival else fact.confidence, fact.method, fact.evidence
        )

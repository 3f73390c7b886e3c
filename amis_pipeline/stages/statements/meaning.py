"""From a clause to facts, each on its level."""

from collections.abc import Iterable, Iterator

from amis_pipeline.bibliography.casing import name_case, tidy
from amis_pipeline.bibliography.people import name_end, names_at, read_name
from amis_pipeline.core.document import Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIRST_EDITION
from amis_pipeline.core.interval import edtf_point, year_of
from amis_pipeline.core.text import fold
from amis_pipeline.dates import find_dates
from amis_pipeline.dates.find import FoundDate
from amis_pipeline.lexicons import cue
from amis_pipeline.names.gazetteer import look_up, place_details
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.statements.clauses import Clause, Sentence

# For each verb, the fields of its date, its place and its agent.
_FIELDS = {
    "composed": ("composition_date", "composition_place", "author"),
    "translated": ("translation_date", "", "translator"),
    "printed": ("publication_date", "publication_place", "publisher"),
    "premiere": ("premiere_date", "premiere_place", ""),
}
Reading = tuple[str, dict[str, str]]
_STATED = 0.75
_AGENT = 0.6
_SOME_EARLIER_EDITION = 0.45
_QUALIFIER_WITHIN = 14  # characters before a date: "before", "après"


def _date_or_span(text: str, dates: list[FoundDate], language: str) -> Reading | None:
    first = last = dates[0]
    edtf = str(first.edtf)
    if dates[1:] and cue("until", language).fullmatch(fold(text)[first.end : dates[1].start].strip()):
        last = dates[1]
        edtf = f"{first.edtf}/{last.edtf}"
    return (edtf, {"written": tidy(text[first.start : last.end])}) if year_of(edtf) else None


def _date(clause: Clause, language: str, last_year: int | None) -> Reading | None:
    folded = fold(clause.text)
    dates = [date for date in find_dates(clause.text, language) if date.edtf]
    if dates and not cue("before after", language).search(folded[: dates[0].start][-_QUALIFIER_WITHIN:]):
        return _date_or_span(clause.text, dates, language)
    for key, step in (("next_year", 1), ("same_year", 0)):
        if last_year and (relative := cue(key, language).search(folded)):
            return edtf_point(last_year + step), {"written": clause.text[relative.start() : relative.end()]}
    return None


def _confidence(context: Context, sentence: Sentence, clause: Clause, follows_a_date: bool) -> float | None:
    """None for a clause that tells nothing new of the book."""
    language = context.value("language")
    if clause.verb == "composed" and cue("this_preface", language).search(sentence.folded):
        return None
    if clause.verb != "printed":
        return _STATED
    # "Published in 1830" is some earlier edition; only "first" says which. A translation's may be the original's.
    if follows_a_date or cue("first", language).search(fold(clause.text)):
        return _SOME_EARLIER_EDITION if context.value("translator") else _STATED
    is_its_own_imprint = sentence.zone in (Zone.TITLE_PAGE, Zone.COLOPHON)  # which is read elsewhere
    return None if is_its_own_imprint else _SOME_EARLIER_EDITION


def _readings(
    sentence: Sentence, clause: Clause, date: Reading | None, confidence: float, language: str
) -> Iterator[tuple[str, Reading, float]]:
    date_field, place_field, agent_field = _FIELDS[clause.verb]
    for field, reading in ((date_field, date), (place_field, _place(clause, language))):
        if field and reading:
            yield field, reading, confidence
    # On the title page, the tagger weighs bylines better than a pattern does.
    if agent_field and sentence.zone is not Zone.TITLE_PAGE:
        for agent in _agents(clause, language):
            yield agent_field, agent, min(confidence, _AGENT)


def _place(clause: Clause, language: str) -> Reading | None:
    text, folded = clause.text, fold(clause.text)
    for lead in cue("in", language).finditer(folded):
        start = lead.end() + 1
        name = tidy(text[start : name_end(text, folded, start, len(text), language)])
        for length in range(len(name.split()), 0, -1):
            if look_up(town := " ".join(name.split()[:length])) and town[0].isupper():
                return name_case(town), place_details(town)
    return None


def _agents(clause: Clause, language: str) -> Iterator[Reading]:
    text, folded = clause.text, fold(clause.text)
    for lead in cue("by publisher_lead" if clause.verb == "printed" else "by", language).finditer(folded):
        if spans := names_at(text, folded, lead.end() + 1, len(text), language):
            for name in filter(None, (read_name(text[start:end], language) for start, end in spans)):
                yield name.label, {} if clause.verb == "printed" else name.details
            return


def clause_facts(context: Context, sentence: Sentence, clauses: Iterable[Clause]) -> Iterator[Fact]:
    language = context.value("language")
    indent = len(sentence.text) - len(sentence.text.lstrip())
    evidence = (context.document.evidence(sentence.start + indent, sentence.start + len(sentence.text.rstrip())),)
    last_year = None
    for clause in clauses:
        confidence = _confidence(context, sentence, clause, follows_a_date=last_year is not None)
        if confidence is None:
            continue
        scope = FIRST_EDITION if clause.verb == "printed" else ""
        date = _date(clause, language, last_year)
        if date:
            last_year = year_of(date[0])
        for field, (value, details), trust in _readings(sentence, clause, date, confidence, language):
            yield Fact(field, value, trust, clause.method, evidence, scope, details)

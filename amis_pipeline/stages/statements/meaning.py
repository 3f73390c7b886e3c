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


def _date(clause: Clause, language: str, last_year: int | None) -> Reading | None:
    folded = fold(clause.text)
    dates = [date for date in find_dates(clause.text, language) if date.edtf]
    if dates and not cue("before after", language).search(folded[: dates[0].start][-14:]):
        first, last = dates[0], dates[:2][-1]
        is_span = last is not first and cue("until", language).fullmatch(folded[first.end : last.start].strip())
        edtf = f"{first.edtf}/{last.edtf}" if is_span else str(first.edtf)
        return (
            (edtf, {"written": tidy(clause.text[first.start : (last if is_span else first).end])})
            if year_of(edtf)
            else None
        )
    for key, step in (("next_year", 1), ("same_year", 0)):
        if last_year and (relative := cue(key, language).search(folded)):
            return edtf_point(last_year + step), {"written": clause.text[relative.start() : relative.end()]}
    return None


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
    language, last_year = context.value("language"), None
    indent = len(sentence.text) - len(sentence.text.lstrip())
    evidence = (context.document.evidence(sentence.start + indent, sentence.start + len(sentence.text.rstrip())),)
    for clause in clauses:
        is_first = bool(cue("first", language).search(fold(clause.text))) or last_year is not None
        confidence, scope = 0.75, ""
        if clause.verb == "printed":
            if sentence.zone in (Zone.TITLE_PAGE, Zone.COLOPHON) and not is_first:
                continue  # this edition's own imprint, which is read elsewhere
            # "Published in 1830" is some earlier edition; only "first" says which. A translation's may be the original's.
            confidence, scope = 0.75 if is_first and not context.value("translator") else 0.45, FIRST_EDITION
        if clause.verb == "composed" and cue("this_preface", language).search(sentence.folded):
            continue
        date_field, place_field, agent_field = _FIELDS[clause.verb]
        date = _date(clause, language, last_year)
        last_year = year_of(date[0]) if date else last_year
        readings = [(date_field, date), (place_field, _place(clause, language))]
        # On the title page, the tagger weighs bylines better than a pattern does.
        readings += [
            (agent_field, agent) for agent in _agents(clause, language) if sentence.zone is not Zone.TITLE_PAGE
        ]
        for field, reading in readings:
            if field and reading:
                trust = min(confidence, 0.6) if field == agent_field else confidence
                yield Fact(field, reading[0], trust, clause.method, evidence, scope, reading[1])

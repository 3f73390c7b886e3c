"""What follows from a page's suggestions taken together."""

from dataclasses import replace

from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.text import fold
from amis_pipeline.stages.title_page.candidates import Candidate
from amis_pipeline.stages.title_page.roles import Suggestion
from amis_pipeline.stages.title_page.values import FIRMS, PEOPLE
from amis_pipeline.stages.title_page.wording import Wording

_HINT_OF_A_TITLE = 0.2
_WITHOUT_A_TITLE_PAGE = 0.45
_SURELY_CREDITED = 0.7
_ODDS_OF_AN_IMPRINT_DATE = 3
_WORDS_OF_AN_IMPRINT = 20
_YEARS_BETWEEN_EDITIONS = range(2, 100)  # one year's difference is a colophon's or a copyright's
_EARLIER_DATE_AS_FIRST_EDITION = 0.55


def _of_field(suggestions: list[Suggestion], *fields: str, least: float = 0) -> list[Suggestion]:
    return [s for s in suggestions if s.candidate.field in fields and s.confidence >= least]


def doubted_without_a_title_page(suggestions: list[Suggestion]) -> list[Suggestion]:
    """With no title and no firm, a town and a year are more likely a letter's or a preface's than an imprint."""
    if _of_field(suggestions, "title", least=_HINT_OF_A_TITLE) or _of_field(suggestions, *FIRMS, least=THRESHOLD):
        return suggestions
    return [replace(s, confidence=min(s.confidence, _WITHOUT_A_TITLE_PAGE)) for s in suggestions]


def _dates_a_performance_or_privilege(date: Candidate, wording: Wording) -> bool:
    before = wording.of(max(0, date.span.first - _WORDS_OF_AN_IMPRINT), date.span.first)
    return bool(wording.cue("premiere privilege").search(fold(before)))


def _dates_an_earlier_imprint(date: Candidate, own_year: int, imprints: list[int], wording: Wording) -> bool:
    return (
        date.odds >= _ODDS_OF_AN_IMPRINT_DATE
        and own_year - (year_of(date.value.text) or own_year) in _YEARS_BETWEEN_EDITIONS
        and any(0 < date.span.first - imprint <= _WORDS_OF_AN_IMPRINT for imprint in imprints)
        and not _dates_a_performance_or_privilege(date, wording)
    )


def first_edition(suggestions: list[Suggestion], wording: Wording) -> list[Suggestion]:
    """A text may keep the title pages of several editions. The likeliest date is its own, and the earliest the first's."""
    own = _of_field(suggestions, "publication_date", least=THRESHOLD)
    if not own or _of_field(suggestions, "first_date", least=THRESHOLD):
        return []
    imprints = [s.candidate.span.first for s in _of_field(suggestions, "publication_place", *FIRMS, least=THRESHOLD)]
    own_year = year_of(own[0].candidate.value.text) or 0
    dates = [suggestion.candidate for suggestion in _of_field(suggestions, "publication_date")]
    earlier = [date for date in dates if _dates_an_earlier_imprint(date, own_year, imprints, wording)]
    earliest = sorted(earlier, key=lambda date: date.value.text)[:1]
    return [Suggestion(replace(date, field="first_date"), _EARLIER_DATE_AS_FIRST_EDITION) for date in earliest]


def in_order_of_the_page(suggestions: list[Suggestion]) -> list[Suggestion]:
    """Values are listed surest first, so a second author is made no surer than the first."""
    ordered: list[Suggestion] = []
    ceilings: dict[str, float] = {}
    for suggestion in sorted(suggestions, key=lambda suggestion: suggestion.candidate.span.first):
        field = suggestion.candidate.field
        if field in PEOPLE and suggestion.confidence >= _SURELY_CREDITED:
            ceilings[field] = min(suggestion.confidence, ceilings.get(field, 1))
            suggestion = replace(suggestion, confidence=ceilings[field])
        ordered.append(suggestion)
    return ordered

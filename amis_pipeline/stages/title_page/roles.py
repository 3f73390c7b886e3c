"""One span of the page has one role, and one person has one, but for those that often go together."""

from dataclasses import dataclass, replace

from amis_pipeline.core.actor import Actor
from amis_pipeline.core.choose import EXCLUSIVE_ROLES, THRESHOLD
from amis_pipeline.core.matching import same_person
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue
from amis_pipeline.stages.title_page.candidates import Candidate
from amis_pipeline.stages.title_page.wording import Wording

_AS_A_RIVAL = 0.4
_MAY_SHARE_A_SPAN = ({"translator", "editor"}, {"translator", "abridger"}, {"editor", "abridger"})


@dataclass(frozen=True)
class Suggestion:
    candidate: Candidate
    confidence: float


def _is_author_of_works(pair: dict[str, Candidate], wording: Wording) -> bool:
    """ "Œuvres de Danton" is the title, and names the author too."""
    holder = pair.get("title") or pair.get("series")
    if "author" not in pair or holder is None or holder.span.first >= pair["author"].span.first:
        return False
    return bool(cue("works_of", wording.language).search(fold(wording.of(holder.span.first, holder.span.last))))


def _conflict(one: Candidate, other: Candidate, wording: Wording) -> bool:
    fields = {one.field, other.field}
    if len(fields) == 1 or fields in _MAY_SHARE_A_SPAN:
        return False
    if one.span.overlaps(other.span):
        return not _is_author_of_works({one.field: one, other.field: other}, wording)
    if fields == {"author", "title"}:
        return fold(one.value.text) == fold(other.value.text)
    return fields in EXCLUSIVE_ROLES and _is_one_person(one.value.text, other.value.text)


def _is_one_person(one: str, other: str) -> bool:
    """A son who edits his father has a name of his own: "François-Victor Hugo" is not "Victor Hugo"."""
    first_names = [fold(name).split()[0] for name in (one, other) if " " in name]
    return same_person(Actor(one), Actor(other)) and len({name[0] for name in first_names}) <= 1


def with_one_role_each(suggestions: list[Suggestion], wording: Wording) -> list[Suggestion]:
    """The surer reading keeps the span, and the other stays as a rival for the curator."""
    settled: list[Suggestion] = []
    for suggestion in sorted(suggestions, key=lambda suggestion: -suggestion.confidence):
        believed = (other.candidate for other in settled if other.confidence >= THRESHOLD)
        if any(_conflict(suggestion.candidate, other, wording) for other in believed):
            suggestion = replace(suggestion, confidence=min(suggestion.confidence, _AS_A_RIVAL))
        settled.append(suggestion)
    return settled

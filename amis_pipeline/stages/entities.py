"""The main people and places of a book."""

from collections.abc import Iterator

from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.concept import lineage
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.sameness import same_name
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue
from amis_pipeline.names.backends import load_tagger
from amis_pipeline.names.census import FEWEST_MENTIONS, Form, full_census, sampled_census
from amis_pipeline.names.gazetteer import look_up, place_details
from amis_pipeline.stages.stage import Context

_MOST = {"PER": 10, "LOC": 6}
_PASSAGES = 3


def _without_title(form: Form) -> tuple[str, str]:
    """("f" for a woman's title, "m" for another or "", the name itself)."""
    for mark, keys in (("f", "feminine_titles"), ("m", "honorifics ranks")):
        if (title := cue(keys).match(fold(form.text))) and form.text[title.end() :].strip(". "):
            return mark, form.text[title.end() :].strip(". ")
    return "", form.text


def merge_variants(forms: list[Form]) -> list[list[Form]]:
    """ "Darcy" joins "Mr. Darcy", but "Bennet" joins nobody while several Bennets are named about as often."""
    groups: list[list[Form]] = []
    for form in sorted(forms, key=lambda form: (-len(form.text.split()), -form.count)):
        fuller = [
            g for g in groups if form.label == g[0].label == "PER" and set(form.text.split()) < set(g[0].text.split())
        ]
        fuller += [
            g
            for g in groups
            if g not in fuller and g[0].label == form.label and _without_title(g[0]) == _without_title(form)
        ]
        weights = [sum(member.count for member in group) for group in fuller]
        if fuller and max(weights) >= 0.7 * sum(weights):
            fuller[weights.index(max(weights))].append(form)
        else:
            groups.append([form])
    return sorted(groups, key=lambda group: -sum(form.count for form in group))


def _people_field(context: Context) -> tuple[str, float]:
    """With no genre known, nobody can say whether the people are real, so they are left to the curator."""
    forms = lineage(context.vocabulary, context.value("genre"))
    if {"fiction", "drama"} & set(forms):
        return "character", 0.85
    tells_tales = any(fact.method == "narration" for fact in context.facts)  # an anthology, or a feigned memoir
    return "mentioned_person", 0.75 if "non-fiction" in forms and not tells_tales else 0.45


def _trust_in_place(name: str, text: str) -> float:
    """ "Marché" and "République" are ordinary words that were given a capital."""
    place = look_up(name)
    if place and place.kind != "town":
        return 0.85
    if all(f" {word.lower()} " in text for word in name.split()):
        return 0.45
    return 0.85 if place else 0.58


def _fact(context: Context, group: list[Form]) -> Fact:
    count, commonest = sum(form.count for form in group), max(group, key=lambda form: form.count)
    value = next(form.text for form in group if form.count >= 0.1 * commonest.count)
    details = {"count": str(count)} | (
        {"forms": "\n".join(f.text for f in group if f.text != value)} if group[1:] else {}
    )
    agreement = commonest.votes[commonest.label] / commonest.votes.total()
    if commonest.label == "PER":
        field, ceiling = _people_field(context)
    else:
        field, ceiling = "mentioned_place", _trust_in_place(value, context.document.text)
        details |= place_details(value) if agreement == 1 and ceiling >= THRESHOLD else {}
    confidence = ceiling * (0.4 + 0.6 * agreement) * (1 if count >= 5 else 0.85)
    spread = commonest.places[:: max(1, len(commonest.places) // _PASSAGES)][:_PASSAGES]
    evidence = tuple(context.document.passage(start, end) for start, end in spread)
    return Fact(
        field,
        value,
        confidence,
        "every-word" if context.settings.thorough else "name-census",
        evidence,
        details=details,
    )


def run(context: Context) -> Iterator[Fact]:
    census = full_census if context.settings.thorough else sampled_census
    forms = census(context.document, context.value("language"), load_tagger(context.settings.ner))
    groups = [group for group in merge_variants(forms) if sum(form.count for form in group) >= FEWEST_MENTIONS]
    for label, most in _MOST.items():
        for group in [group for group in groups if group[0].label == label][:most]:
            fact = _fact(context, group)
            if not (
                fact.field == "mentioned_person" and any(same_name(fact.value, a) for a in context.values("author"))
            ):
                yield fact

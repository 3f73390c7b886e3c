"""Language and script, by a vote of passages from across the text."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.text import squeeze
from amis_pipeline.lexicons.language_identifier import language_identifier
from amis_pipeline.stages.stage import Context

_SAMPLES = 40
_SAMPLE_LENGTH = 400
_FEWEST_LETTERS = 25
_SECOND_LANGUAGE_SHARE = 0.1
_SCRIPTS = {"LATIN": "Latn", "GREEK": "Grek", "CYRILLIC": "Cyrl", "ARABIC": "Arab", "HEBREW": "Hebr",
            "DEVANAGARI": "Deva", "CJK": "Hani", "HIRAGANA": "Jpan", "KATAKANA": "Jpan", "HANGUL": "Hang"}  # fmt: skip
# Old spelling and dialogue make a passage look like a small neighbour of its language.
_NEIGHBOURS = {
    "fra": "wa oc gcf gcr ht", "spa": "ext an gl", "por": "gl ext", "ita": "vec lij", "eng": "pcm", "deu": "lb",
    "ara": "arz ary", "nor": "nn",
}  # fmt: skip
_SURE = 0.7
_SURE_OF_LATIN = 0.4  # which langdetect does not know
# A few lines are less sure than a declaration; a few pages are surer.
_CONFIDENCE_BY_LENGTH = ((800, 0.98), (200, 0.9), (0, 0.6))
_SECOND_LANGUAGE = 0.7
_STRAY_PASSAGES = 0.2
_FEWEST_PASSAGES = 3  # of a second language
_MOST_LANGUAGES = 3
_QUOTED = 160  # characters


def _second_opinion(sample: str) -> str | None:
    from langdetect import DetectorFactory, LangDetectException, detect

    DetectorFactory.seed = 0
    try:
        return language_code(detect(sample))
    except LangDetectException:
        return None


def language_of(sample: str) -> str | None:
    """py3langid knows Latin and is fast. Where it hesitates, langdetect must agree."""
    label, probability = language_identifier().classify(sample)
    code = language_code(label) if label != "zxx" else None
    if probability >= _SURE or (code == "lat" and probability >= _SURE_OF_LATIN):
        return code
    other = _second_opinion(sample)
    return other if other == code or label in _NEIGHBOURS.get(other or "", "").split() else None


def _votes(context: Context) -> dict[str, list[tuple[int, int]]]:
    document, votes = context.document, defaultdict(list)
    for start, end in document.samples(_SAMPLES, _SAMPLE_LENGTH):
        sample = squeeze(re.sub(r"[\d_*=|]+", " ", document.text[start:end])).lower().replace("ſ", "s")
        if sum(map(str.isalpha, sample)) >= _FEWEST_LETTERS and (code := language_of(sample)):
            votes[code].append((start, end))
    for major, labels in _NEIGHBOURS.items():
        for minor in filter(None, map(language_code, labels.split() if major in votes and len(votes) > 1 else ())):
            if minor in votes and len(votes[minor]) <= 2 * len(votes[major]):
                votes[major] += votes.pop(minor)
    return votes


def _script(context: Context) -> Iterator[Fact]:
    passages = context.document.samples(10, 200)
    letters = Counter("".join(context.document.text[start:end] for start, end in passages))
    scripts: Counter[str | None] = Counter()
    for letter, count in letters.items():
        if letter.isalpha():
            scripts[_SCRIPTS.get(unicodedata.name(letter, "").split(" ")[0])] += count
    if scripts["Jpan"]:
        scripts["Jpan"] += scripts.pop("Hani", 0)
    for script, count in scripts.most_common(1):
        if script:
            yield Fact("script", script, count / scripts.total(), "letters", (context.document.evidence(*passages[0]),))


def run(context: Context) -> Iterator[Fact]:
    votes = _votes(context)
    weights = Counter({code: sum(end - start for start, end in passages) for code, passages in votes.items()})
    for rank, (code, weight) in enumerate(weights.most_common(_MOST_LANGUAGES)):
        share = weight / weights.total()
        if rank == 0:
            confidence = next(confidence for length, confidence in _CONFIDENCE_BY_LENGTH if weight >= length)
        elif share >= _SECOND_LANGUAGE_SHARE and len(votes[code]) >= _FEWEST_PASSAGES:
            confidence = _SECOND_LANGUAGE
        else:
            confidence = _STRAY_PASSAGES
        start, end = votes[code][len(votes[code]) // 2]
        evidence = context.document.evidence(start, min(end, start + _QUOTED))
        yield Fact("language", code, confidence, "passage-vote", (evidence,), details={"share": f"{share:.2f}"})
    yield from _script(context)

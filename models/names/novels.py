"""The examples of the third phase: French novels, among enough of the rest that nothing is forgotten."""

import json
import random
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from examples import Example, Span, damage, polishing_epoch

# The novels' spans take in the article and "la ville de"; those of the other sources do not.
LEAD = re.compile(r"(?:l[ae] (?:\w+ )?(?:ville|village|bourg) d(?:e |')|(?:l[ae]s?|du|aux?) |l')", re.IGNORECASE)
TITLES = {"M", "MM", "Mme", "Mlle", "Monsieur", "Madame", "Mademoiselle", "Monseigneur", "Dieu", "Mon", "Le", "La", "L"}
WORD = re.compile(r"\b[A-ZÉ][\w-]*")
OFTEN = 8  # a name that stands this many times could be learned by heart
SHARE_NAMELESS = 0.2


@dataclass(frozen=True)
class Mix:
    renamed: float  # the share of the novels' passages that get other names
    after_places: float  # of those names: many French surnames are those of places, so the context has to decide
    replayed: float  # of the second phase's examples


MIXES = {1: Mix(renamed=0.8, after_places=0.3, replayed=0.55), 2: Mix(renamed=0.7, after_places=0.08, replayed=0.3)}


def _without_lead(text: str, span: Span) -> Span:
    start, end, label = span
    lead = LEAD.match(text, start, end)
    is_part_of_surname = label == "PER" and lead is not None and text[lead.end()].isupper()
    return (lead.end(), end, label) if lead and not is_part_of_surname else span


def load_novels(folder: Path) -> list[Example]:
    rows = [json.loads(line) for line in (folder / "novels-fra.jsonl").read_text("utf-8").split("\n") if line]
    return [Example(row["text"], tuple(_without_lead(row["text"], tuple(s)) for s in row["spans"])) for row in rows]


def _single_words(corpora: dict[str, list[Example]], wanted: str) -> list[str]:
    names = (e.text[a:b] for part in corpora.values() for e in part for a, b, label in e.spans if label == wanted)
    last_words = (name.split()[-1] for name in names if wanted == "PER" or " " not in name)
    return sorted({word for word in last_words if word.isalpha() and word.istitle() and len(word) > len("Mme")})


def _recast(example: Example, frequent: set[str], pools: dict[str, list[str]], mix: Mix, rng: random.Random) -> Example:
    """The sentence with its frequent names replaced, word by word, so that titles and particles stay."""
    new_names: dict[str, str] = {}

    def renamed(word: str, label: str) -> str:
        if word not in frequent or label not in pools:
            return word
        pool = pools["LOC" if rng.random() < mix.after_places else label]
        return new_names.setdefault(word, rng.choice(pool))

    text, spans, at = "", [], 0
    for start, end, label in sorted(example.spans):
        if start < at:
            continue
        name = WORD.sub(lambda word, label=label: renamed(word[0], label), example.text[start:end])
        text += example.text[at:start]
        spans.append((len(text), len(text) + len(name), label))
        text, at = text + name, end
    return Example(text + example.text[at:], tuple(spans))


def novels_epoch(
    novels: list[Example], corpora: dict[str, list[Example]], mix: Mix, rng: random.Random
) -> list[Example]:
    counts = Counter(word for e in novels for a, b, _ in e.spans for word in WORD.findall(e.text[a:b]))
    frequent = {word for word, count in counts.items() if count >= OFTEN} - TITLES
    pools = {label: _single_words(corpora, label) for label in ("PER", "LOC")}
    kept = [example for example in novels if example.spans or rng.random() < SHARE_NAMELESS]
    recast = [_recast(e, frequent, pools, mix, rng) if rng.random() < mix.renamed else e for e in kept]
    earlier = polishing_epoch(corpora, rng)
    return [damage(example, rng) for example in recast] + rng.sample(earlier, int(len(earlier) * mix.replayed))

"""Training examples: the public sentences, damaged copies of them, and made-up title pages."""

import json
import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

Span = tuple[int, int, str]

# Passes over each file in one epoch. Novels and old newspapers are closest to what users read.
PASSES = {
    "novels-eng": 1.6, "press-fra": 2.0, "press-eng": 1.0, "wiki-fra": 0.6, "wiki-spa": 0.5,
    "wiki-eng": 0.25, "wiki-deu": 0.45, "wiki-ita": 0.35, "wiki-por": 0.35,
}  # fmt: skip
OCR_SLIPS = {"e": "co", "c": "e", "n": "u", "u": "n", "l": "i1", "i": "l", "h": "b", "é": "eè", "a": "o"}
TITLE_PAGES = {
    "fra": ["{T} par {P} {L} {P}, libraire-éditeur {Y}", "{T}, comédie en trois actes. Par M. {P}.",
            "traduit de l'anglais par {P}", "A {L}, chez {P}, imprimeur du Roi. {Y}", "{P} {T} roman {L} {Y}"],
    "spa": ["{T} novela original de {P} {L} imprenta de {P} {Y}", "traducción de {P}", "{P} {T} {L} {Y}",
            "{T}, por D. {P}, con un prólogo de {P}", "En {L}, por {P}. Año {Y}"],
    "eng": ["{T} by {P}, author of {T}", "{L}: printed for {P}, and sold by {P}. {Y}", "{P} {T} {L} {Y}",
            "translated from the French by {P}", "edited, with notes, by {P}"],
    "por": ["{T} romance por {P} {L} typographia de {P} {Y}", "{P} {T} {L} {Y}"],
    "ita": ["{T} romanzo di {P} {L} {P} editore {Y}", "{P} {T} {L} {Y}"],
    "deu": ["{T} Roman von {P} {L} Verlag von {P} {Y}", "{P} {T} {L} {Y}"],
}  # fmt: skip
ARTICLES = {"fra": "le|la|les|un|une", "spa": "el|la|los|las", "eng": "the|a", "por": "o|a|os|as",
            "ita": "il|la|le|un", "deu": "der|die|das"}  # fmt: skip


@dataclass(frozen=True)
class Example:
    text: str
    spans: tuple[Span, ...]


def load(folder: Path) -> dict[str, list[Example]]:
    def read(name: str) -> Iterator[Example]:
        for line in (folder / f"{name}.jsonl").read_text("utf-8").split("\n"):
            if line:
                row = json.loads(line)
                yield Example(row["text"], tuple((a, b, label) for a, b, label in row["spans"]))

    return {name: list(read(name)) for name in PASSES}


def damage(example: Example, rng: random.Random) -> Example:
    """Capitals, long s read as f, or OCR slips. The length never changes, so the spans hold."""
    text, draw = example.text, rng.random()
    if draw < 0.04:
        text = text.upper()
    elif draw < 0.08:
        for start, end, _ in example.spans:
            text = text[:start] + text[start:end].upper() + text[end:]
    elif draw < 0.11:
        text = re.sub(r"s(?=[a-zé])", "f", text)
    elif draw < 0.17:
        text = "".join(rng.choice(OCR_SLIPS[c]) if c in OCR_SLIPS and rng.random() < 0.04 else c for c in text)
    return Example(text, example.spans) if len(text) == len(example.text) else example


def title_pages(sentences: list[Example], language: str, count: int, rng: random.Random) -> Iterator[Example]:
    """Title-page lines, filled with the names and noun phrases of the sentences."""
    names = {
        slot: [e.text[a:b] for e in sentences for a, b, found in e.spans if found == label and b - a < longest]
        for slot, label, longest in (("P", "PER", 30), ("L", "LOC", 12))
    }
    noun = r"[a-zà-ÿ]{4,}" if language != "deu" else r"[a-zäöü]{4,} [A-Z][a-zäöü]{4,}"
    phrase = re.compile(rf"\b(?:{ARTICLES[language]}) {noun}(?: (?:de|of|du|di|da|del) [a-zà-ÿ]{{4,}})?\b")
    titles = [m[0].title() for e in sentences if not e.spans or language != "deu" for m in phrase.finditer(e.text)]
    fillers = {**names, "T": titles, "Y": [str(year) for year in range(1600, 1950)]}
    for _ in range(count):
        text, spans = "", []
        for index, part in enumerate(re.split(r"\{(.)\}", rng.choice(TITLE_PAGES[language]))):
            piece = rng.choice(fillers[part]) if index % 2 else part
            if index % 2 and part in names:
                spans.append((len(text), len(text) + len(piece), "PER" if part == "P" else "LOC"))
            text += piece
        shout = rng.random() < 0.6 and len(text.upper()) == len(text)
        yield Example(text.upper() if shout else text, tuple(spans))


def joined(first: Example, second: Example) -> Example:
    shift = len(first.text) + 1
    moved = tuple((a + shift, b + shift, label) for a, b, label in second.spans)
    return Example(f"{first.text} {second.text}", first.spans + moved)


def renamed(example: Example, names: dict[str, list[str]], rng: random.Random) -> Example:
    """The sentence with other names in it, so that the model reads the context and does not learn a cast by heart."""
    text, spans, at = "", [], 0
    for start, end, label in sorted(example.spans):
        old = example.text[start:end]
        title = re.match(r"(?:(?:Mrs?|Dr|M)\.?|Miss|Sir|Lady|Lord|Mme|the) ", old)
        new = (title[0] if title else "") + rng.choice(names[label]) if label in names and start >= at else old
        text += example.text[at:start]
        spans.append((len(text), len(text) + len(new), label))
        text, at = text + new, end
    return Example(text + example.text[at:], tuple(spans))


def loose_lines(
    sentences: list[Example], names: dict[str, list[str]], count: int, rng: random.Random
) -> Iterator[Example]:
    """Names among ordinary words set as headings: a capital alone must not make a name."""
    phrases = [m[0] for e in sentences for m in re.finditer(r"(?<= )(?:[a-zà-ÿ]+ ){0,4}[a-zà-ÿ]{4,}(?=[,. ])", e.text)]
    leads = ("", "", "", "par M. ", "par M. de ", "by ", "por D. ", "de ", "chez ", "von ", "di ")
    for _ in range(count):
        text, spans = "", []
        for slot in rng.choices("TPL", (6, 3, 1), k=rng.randint(1, 6)):
            lead = rng.choice(leads) if slot == "P" else ""
            piece = rng.choice(phrases).title() if slot == "T" else rng.choice(names["PER" if slot == "P" else "LOC"])
            if slot != "T":
                spans.append((len(text + lead), len(text + lead + piece), "PER" if slot == "P" else "LOC"))
            text += lead + piece + rng.choice((", ", ", ", ". ", " "))
        yield Example(text.strip(), tuple(spans))


def polishing_epoch(corpora: dict[str, list[Example]], rng: random.Random) -> list[Example]:
    found = [
        (e.text[a:b], label)
        for name, sentences in corpora.items()
        if "wiki" in name
        for e in sentences
        for a, b, label in e.spans
    ]
    names = {
        label: sorted({name for name, kind in found if kind == label and len(name) < 24}) for label in ("PER", "LOC")
    }
    names["PER"] += sorted({name.split()[-1] for name in names["PER"] if len(name.split()[-1]) > 3})
    examples = rng.sample(mixed := epoch(corpora, rng), len(mixed) // 2) + corpora["wiki-eng"][::2]
    examples += [
        renamed(e, names, rng) for name in ("novels-eng", "novels-eng", "press-fra") for e in corpora[name] if e.spans
    ]
    for name in ("novels-eng", "wiki-fra", "wiki-fra", "wiki-spa", "wiki-por", "wiki-ita"):
        examples += loose_lines(corpora[name], names, 700, rng)
    return examples


def epoch(corpora: dict[str, list[Example]], rng: random.Random) -> list[Example]:
    examples: list[Example] = []
    for name, sentences in corpora.items():
        whole, part = divmod(PASSES[name], 1)
        indices = list(range(len(sentences))) * int(whole)
        indices += rng.sample(range(len(sentences)), int(part * len(sentences)))
        for index in indices:
            example = sentences[index]
            if not example.spans and rng.random() < 0.5:
                continue  # sentences with no name teach little and cost as much
            if rng.random() < 0.08 and index + 1 < len(sentences):
                example = joined(example, sentences[index + 1])
            examples.append(damage(example, rng))
        if name.startswith("wiki"):
            examples += title_pages(sentences, name[-3:], 350, rng)
    return examples

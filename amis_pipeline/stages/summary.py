"""A catalogue note: the text's own abstract, or else what it is, whom it is about, and a few of its sentences."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.core.concept import Concept
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import Kind
from amis_pipeline.core.languages import language_tag
from amis_pipeline.core.text import capital_share, shorten, squeeze, words
from amis_pipeline.lexicons import terms, wording
from amis_pipeline.stages.stage import Context

_ABBREVIATED = r"(?<=\b[A-Z])\.|(?<=\b(?:Mr|Dr|St|Sr|MM))\.|(?<=\b(?:Mrs|Sra))\."
_SENTENCE = re.compile(
    rf"(?:(?<=[a-zà-ÿ]{{3}}[.!?]\s)|(?<=\n\n)|\A)[A-ZÀ-Þ](?:[^.!?\n]|{_ABBREVIATED}|\n(?!\n)){{70,280}}(?<![A-Z])(?<!Mr)(?<!Mrs)\.(?=\s|$)"
)
_DIALOGUE = re.compile(r"[\"«»“”—\[\]_*]|--")
_ITALICS = re.compile(r"(?<![^\W_])_|_(?![^\W_])")
_SENTENCES, _LONGEST_ABSTRACT, _NAMES_LISTED = 3, 1500, 4
_LISTS = {"summary_people": "character", "summary_names": "mentioned_person", "summary_places": "mentioned_place"}
_OPENING_MARKS = "“«"
COMPOSED = "key-sentences"  # the method of the note that is made from other facts
DESCRIBED_FIELDS = ("language", "genre", "title", "author", *_LISTS.values())
Span = tuple[int, int]


def _own_abstract(document: Document) -> Iterator[Fact]:
    for section in document.zones(Zone.ABSTRACT)[:1]:
        text = document.text[section.start : section.end]
        heading, _, rest = text.partition("\n")
        if len(abstract := shorten(_ITALICS.sub("", rest if heading_kind(heading) else text), _LONGEST_ABSTRACT)) > 40:
            yield Fact("summary", abstract, 0.88, "own-abstract", (document.evidence(section.start, section.end),))


def key_sentences(context: Context, count: int) -> list[Span]:
    """The best of each equal stretch of the body: narration that uses the book's recurring words and names."""
    document = context.document
    found = (m for start, end in document.samples(60, 2500) for m in _SENTENCE.finditer(document.text, start, end))
    sentences = {squeeze(m[0]): m.span() for m in found if not _DIALOGUE.search(m[0])}
    empty = terms("function_words", context.value("language"))
    vocabularies = {text: {word for word in words(text) if len(word) > 4} - empty for text in sentences}
    uses = Counter(word for vocabulary in vocabularies.values() for word in vocabulary)
    names = [
        name.split()[-1]
        for field in ("character", "mentioned_person", "mentioned_place")
        for name in context.values(field)[:3]
    ]

    def worth(text: str) -> float:
        recurring = math.fsum(math.log(uses[word]) for word in vocabularies[text]) / (len(vocabularies[text]) + 6)
        leans_back = words(text)[0] in empty - terms("articles", context.value("language"))  # "Mais il…", "This…"
        return recurring + 0.5 * min(2, sum(name in text for name in names)) - 0.4 * leans_back - capital_share(text)

    ordered = sorted(sentences, key=sentences.__getitem__)
    stretches = (ordered[len(ordered) * n // count : len(ordered) * (n + 1) // count] for n in range(count))
    return [sentences[max(stretch, key=worth)] for stretch in stretches if stretch]


def _description(stated: Sequence[Fact], vocabulary: Mapping[str, Concept]) -> Iterator[str]:
    def values(field: str) -> list[str]:
        return [fact.value for fact in stated if fact.field == field]

    language, genre, title = (next(iter(values(field)), "") for field in ("language", "genre", "title"))
    if not wording("summary_by", language):
        return
    spellings = vocabulary[genre].spellings() if genre in vocabulary else ()
    what = next((label.capitalize() for tag, label in spellings if tag == language_tag(language)), title)
    if what and values("author"):
        yield wording("summary_by", language).format(what, ", ".join(values("author"))) + "."
    elif what:
        yield f"{what}."
    for key, field in _LISTS.items():
        facts = sorted((f for f in stated if f.field == field), key=lambda f: -int(f.details.get("count", 0)))
        if facts:
            yield wording(key, language).format(", ".join(fact.value for fact in facts[:_NAMES_LISTED]))


def in_two(note: str) -> tuple[str, str]:
    """Our description, and the quotation. A key sentence holds no quotation mark, so the last one opens them."""
    start = max(0, *map(note.rfind, _OPENING_MARKS))
    return note[:start], note[start:]


def retold(note: str, stated: Iterable[Fact], vocabulary: Mapping[str, Concept]) -> str:
    """The note with the same quotation, and a description of these facts."""
    description, quotation = in_two(note)

    def place_in_note(fact: Fact) -> int:
        found = description.find(fact.suggested or fact.value)
        return found if found >= 0 and fact.spec.kind is not Kind.TERM else len(description)

    return " ".join([*_description(sorted(stated, key=place_in_note), vocabulary), quotation])


def run(context: Context) -> Iterator[Fact]:
    document = context.document
    yield from _own_abstract(document)
    if spans := key_sentences(context, _SENTENCES):
        quoted = " […] ".join(squeeze(document.text[start:end]).replace("ſ", "s") for start, end in spans)
        marks = (
            "“{}”" if context.value("language") == "eng" else "« {} »" if context.value("language") == "fra" else "«{}»"
        )
        stated = [fact for fact in context.facts if fact.in_graph and not fact.scope]
        note = " ".join([*_description(stated, context.vocabulary), marks.format(quoted)])
        # Below 0.9 on purpose: nobody should accept a note in bulk without reading it. Below a declared abstract too.
        yield Fact("summary", note, 0.6, COMPOSED, tuple(document.evidence(*span) for span in spans))
    if context.settings.summariser:
        from amis_pipeline.stages.abstractive import written_summary

        yield from written_summary(context)

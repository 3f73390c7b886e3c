"""A catalogue note: the text's own abstract, or else what it is, whom it is about, and a few of its sentences."""

import math
import re
from collections import Counter
from collections.abc import Iterator

from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.fact import Fact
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


def _description(context: Context) -> Iterator[str]:
    language, genre = context.value("language"), context.vocabulary.get(context.value("genre"))
    if not wording("summary_by", language):
        return
    labels = (label for tag, label in genre.spellings() if tag == language_tag(language)) if genre else iter(())
    what = next(labels, "").capitalize() or context.value("title")
    if what:
        yield (
            wording("summary_by", language).format(what, ", ".join(context.values("author")))
            if context.value("author")
            else what
        ) + "."
    for key, field in (("people", "character"), ("names", "mentioned_person"), ("places", "mentioned_place")):
        facts = sorted(
            (f for f in context.facts if f.field == field and f.in_graph), key=lambda f: -int(f.details.get("count", 0))
        )
        if facts:
            yield wording(f"summary_{key}", language).format(", ".join(fact.value for fact in facts[:_NAMES_LISTED]))


def run(context: Context) -> Iterator[Fact]:
    document = context.document
    yield from _own_abstract(document)
    if spans := key_sentences(context, _SENTENCES):
        quoted = " […] ".join(squeeze(document.text[start:end]).replace("ſ", "s") for start, end in spans)
        marks = (
            "“{}”" if context.value("language") == "eng" else "« {} »" if context.value("language") == "fra" else "«{}»"
        )
        note = " ".join([*_description(context), marks.format(quoted)])
        # Below 0.9 on purpose: nobody should accept a note in bulk without reading it. Below a declared abstract too.
        yield Fact("summary", note, 0.6, "key-sentences", tuple(document.evidence(*span) for span in spans))
    if context.settings.summariser:
        from amis_pipeline.stages.abstractive import written_summary

        yield from written_summary(context, key_sentences(context, 10) or document.samples(4, 400))

"""How long a text is, where the file does not seem to be a mere piece of it."""

from amis_pipeline.core.document import Document, Zone
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.summary.outline import NUMBERED, Outline

# In words. A text that is shorter than its form can be is taken for an excerpt.
_SHORTEST_NOVEL = 15_000
_SHORTEST_BOOK = 4000
_SHORTEST_PIECE = 50
_BOOKS = ("", "fiction", "history", "travel", "memoirs", "textbook", "reference-work", "thesis", "periodical")
_SIGNIFICANT_DIGITS = 2
_EDGE = 45  # characters
_AT_ONCE = 1_000_000  # characters


def _shortest(context: Context) -> int:
    is_nameless = not (context.value("title") or context.value("author"))
    if is_nameless or context.value("genre") == "novel":
        return _SHORTEST_NOVEL
    has_a_books_parts = context.document.zones(Zone.CONTENTS) or context.value("volume")
    return _SHORTEST_BOOK if has_a_books_parts or context.value("genre") in _BOOKS else _SHORTEST_PIECE


def _breaks_off(document: Document) -> bool:
    """Whether it starts or stops in mid-sentence. A signature or a date has a line of its own, and no full stop."""
    first, last = document.running_text()[0], document.running_text()[-1]
    opening = document.text[first.start : first.start + _EDGE].lstrip()
    ending = document.text[max(last.start, last.end - _EDGE) : last.end].rstrip()
    stops_short = "\n\n" not in ending and (ending[-1:].islower() or ending.endswith((",", ";", "-")))
    return stops_short or (opening[:1].islower() and first == document.sections[0])


def _word_count(document: Document) -> int:
    count = 0
    for section in document.running_text():
        for start in range(section.start, section.end, _AT_ONCE):
            count += len(document.text[start : min(start + _AT_ONCE, section.end)].split())
    return count


def _is_an_excerpt(context: Context, outline: Outline, count: int) -> bool:
    # A warning says that pages were not read, or were read badly.
    if count < _shortest(context) or context.document.warnings or _breaks_off(context.document):
        return True
    if outline.kind == NUMBERED or not outline.divisions:
        return False
    lacks_divisions = len(outline.divisions) == 1 or outline.divisions[0].number > 1
    return lacks_divisions and count < _SHORTEST_NOVEL


def extent_of(context: Context, outline: Outline) -> dict[str, str]:
    """The details of a note: its rounded `words`, and its `chapters` or `acts`. None for an excerpt."""
    count = _word_count(context.document)
    if _is_an_excerpt(context, outline, count):
        return {}
    details = {"words": str(round(count, min(-1, _SIGNIFICANT_DIGITS - len(str(count)))))}
    # Bare numerals are chapters in a novel. Elsewhere they may be stanzas, tales or paragraphs.
    kind = "chapter" if outline.kind == NUMBERED and context.value("genre") == "novel" else outline.kind
    if outline.is_complete and len(outline.divisions) > 1 and kind != NUMBERED and not context.values("contains"):
        details[f"{kind}s"] = str(len(outline.divisions))
    return details

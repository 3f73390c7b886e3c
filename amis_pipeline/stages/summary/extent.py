"""How long a text is, where the file does not seem to be a mere piece of it."""

from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.summary.outline import NUMBERED, Outline

# In words. A shorter text is taken for an excerpt.
_SHORTEST_NOVEL, _SHORTEST_BOOK, _SHORTEST_PIECE = 15_000, 4000, 100
_PIECES = ("letters", "article", "pamphlet", "sermon", "speech", "fable")
_SIGNIFICANT_DIGITS = 2
_EDGE, _AT_ONCE = 40, 1_000_000  # characters


def _is_cut(context: Context, outline: Outline, word_count: int) -> bool:
    document = context.document
    first, last = document.running_text()[0], document.running_text()[-1]
    opening = document.text[first.start : first.start + _EDGE].lstrip()[:1]
    ending = document.text[max(last.start, last.end - _EDGE) : last.end].rstrip(" \n")
    ends_with_a_line_of_its_own = "\n\n" in ending
    stops_short = not ends_with_a_line_of_its_own and (ending[-1:].islower() or ending.endswith((",", ";", "-")))
    starts_late = opening.islower() or (outline.kind in ("chapter", "act") and outline.divisions[0].number > 1)
    is_a_piece = context.value("genre") in _PIECES and not context.values("contains")
    needs_a_novels_length = context.value("genre") == "novel" or not (context.value("title") or is_a_piece)
    shortest = _SHORTEST_PIECE if is_a_piece else _SHORTEST_BOOK
    is_too_short = word_count < (_SHORTEST_NOVEL if needs_a_novels_length else shortest)
    # A warning says that pages were not read, or were read badly.
    return bool(document.warnings) or starts_late or stops_short or is_too_short


def extent_of(context: Context, outline: Outline) -> dict[str, str]:
    """The details of a note: its rounded `words`, and its `chapters` or `acts`. None for an excerpt."""
    document = context.document
    stretches = (
        (at, min(at + _AT_ONCE, s.end)) for s in document.running_text() for at in range(s.start, s.end, _AT_ONCE)
    )
    count = sum(len(document.text[start:end].split()) for start, end in stretches)
    if not count or _is_cut(context, outline, count):
        return {}
    details = {"words": str(round(count, _SIGNIFICANT_DIGITS - len(str(count))))}
    # Bare numerals are chapters in a novel. Elsewhere they may be stanzas, tales or paragraphs.
    kind = "chapter" if outline.kind == NUMBERED and context.value("genre") == "novel" else outline.kind
    if outline.is_complete and len(outline.divisions) > 1 and kind != NUMBERED and not context.values("contains"):
        details[f"{kind}s"] = str(len(outline.divisions))
    return details

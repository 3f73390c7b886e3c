"""Asking a tagger what a book's forms are. It is the dear part, so by default it sees a few lines of each."""

from bisect import bisect_right

from amis_pipeline.core.document import Document
from amis_pipeline.core.text import around
from amis_pipeline.names.form import Form, Use
from amis_pipeline.names.mention import Tagger, tag_text

_CONTEXTS = 4
_REACH = 45  # characters on either side


def _contexts(form: Form) -> list[Use]:
    uses = [use for use in form.uses if use.is_mid_sentence] or form.uses
    return uses[:: max(1, len(uses) // _CONTEXTS)][:_CONTEXTS]


def _vote(text: str, tagger: Tagger, asked: list[tuple[Form, Use]]) -> None:
    windows = [around(text, use.start, use.end, _REACH) for _, use in asked]
    tagged = tagger.tag([text[left:right] for left, right in windows])
    for (form, use), (left, _), mentions in zip(asked, windows, tagged, strict=True):
        overlapping = (m.label for m in mentions if m.start < use.end - left and use.start - left < m.end)
        form.votes[next(overlapping, "O")] += 1


def vote_in_samples(document: Document, tagger: Tagger, forms: list[Form]) -> None:
    """Each form is tagged in two places, and in two more if those disagree."""
    _vote(document.text, tagger, [(form, use) for form in forms for use in _contexts(form)[::2]])
    unsure = [form for form in forms if len(form.votes) > 1]
    _vote(document.text, tagger, [(form, use) for form in unsure for use in _contexts(form)[1::2]])


def vote_everywhere(document: Document, tagger: Tagger, forms: list[Form]) -> None:
    sections = document.running_text()
    mentions = [m for section in sections for m in tag_text(tagger, document.text, section.start, section.end)]
    for form in forms:
        for use in form.uses:
            index = bisect_right(mentions, use.start, key=lambda mention: mention.end)
            is_tagged = index < len(mentions) and mentions[index].start < use.end
            form.votes[mentions[index].label if is_tagged else "O"] += 1

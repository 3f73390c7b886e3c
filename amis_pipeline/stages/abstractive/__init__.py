"""A summary written by a language model, with `--summariser`: one that runs here, or one behind a server."""

import re
from collections.abc import Iterator
from contextlib import closing

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import MACHINE_WRITTEN, Fact
from amis_pipeline.core.settings import Settings
from amis_pipeline.core.text import clean, fold, squeeze, words
from amis_pipeline.lexicons import terms, wording
from amis_pipeline.names.backends import load_tagger, require_transformers
from amis_pipeline.names.mention import tag_text
from amis_pipeline.names.word_list import entries
from amis_pipeline.stages.abstractive import local
from amis_pipeline.stages.abstractive.chat import Chat
from amis_pipeline.stages.abstractive.reading import summarise
from amis_pipeline.stages.language import language_of
from amis_pipeline.stages.stage import Context

_CONFIDENCE = 0.65  # above our own note, since the user asked for it; below the book's own abstract
_WITH_A_STRANGE_NAME = 0.45  # out of the graph, and left to the curator
_PASSAGES_SHOWN = 3
_HOST_AND_PORT = re.compile(r"[\w.-]{2,}:\d+")
_WORD = re.compile(r"[^\W\d_]{3,}")


def check_summariser(settings: Settings) -> None:
    """Refuses what cannot work, before any book is read."""
    if settings.asks_a_server:
        with closing(Chat(settings.summariser, settings.timeout)) as chat:
            chat.try_out()
    elif _HOST_AND_PORT.match(settings.summariser):
        raise UsageError("--summariser: a server's URL begins with http:// or https://")
    elif settings.summariser:
        require_transformers("--summariser")


def _names_in(summary: str) -> list[str]:
    """The capitalised words that the tagger takes for names, or that no word list has."""
    tagged: set[str] = set()
    for mention in tag_text(load_tagger(), summary):
        tagged.update(words(summary[mention.start : mention.end]))
    capitalised = dict.fromkeys(word for word in _WORD.findall(summary) if word[0].isupper())
    not_names = terms("function_words particles honorifics feminine_titles")
    names = [word for word in capitalised if fold(word) in tagged or not entries(word)]
    return [name for name in names if fold(name) not in not_names]


def strange_names(summary: str, book: str) -> list[str]:
    """The words of the summary's names that are nowhere in the book."""
    folded_book = fold(book)
    return [name for name in _names_in(summary) if not re.search(rf"\b{re.escape(fold(name))}\b", folded_book)]


def written_summary(context: Context) -> Iterator[Fact]:
    settings, document = context.settings, context.document
    if not document.samples(1, 1):
        return
    if settings.asks_a_server:
        with closing(Chat(settings.summariser, settings.timeout)) as chat:
            reply, passages = summarise(chat, document, context.value("language"))
            model = chat.model
    else:
        reply, passages = local.summarise(settings.summariser, document, context.value("language"))
        model = settings.summariser
    if not (text := squeeze(clean(reply))):
        return
    # Small models often answer in English whatever they are given.
    language = language_of(text.lower()) or context.value("language") or "und"
    mark = wording("summary_machine", language) or wording("summary_machine", "eng")
    details = MACHINE_WRITTEN | {"lang": language, "passages": str(len(passages))}
    if strange := strange_names(text, document.text):
        details["names_not_in_the_book"] = "\n".join(strange)
    evidence = tuple(document.evidence(*passage) for passage in passages[:_PASSAGES_SHOWN])
    confidence = _WITH_A_STRANGE_NAME if strange else _CONFIDENCE
    yield Fact("summary", f"[{mark}] {text}", confidence, f"machine-written:{model}", evidence, details=details)

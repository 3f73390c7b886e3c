"""The shipped model as a spaCy component: `nlp.add_pipe("amis_names")`."""

from collections.abc import Callable

from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import filter_spans

from amis_pipeline.names.backends import load_tagger
from amis_pipeline.names.mention import tag_text


@Language.factory("amis_names", assigns=["doc.ents"])
def make_component(nlp: Language, name: str) -> Callable[[Doc], Doc]:
    tagger = load_tagger()

    def set_entities(doc: Doc) -> Doc:
        spans = (doc.char_span(m.start, m.end, m.label, alignment_mode="expand") for m in tag_text(tagger, doc.text))
        doc.ents = filter_spans(span for span in spans if span is not None)
        return doc

    return set_entities

"""A sequence-to-sequence model that transformers runs in this process."""

from functools import cache
from typing import Any

from amis_pipeline.core.document import Document
from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.text import squeeze
from amis_pipeline.stages.segmentation import Span, sentences

_STRETCHES = 10
_STRETCH_LENGTH = 600
_A_PAGE = 2200  # characters
_SHORTEST_SENTENCE = 70
_LONGEST_SENTENCE = 280
_TOKENS_READ = 512
_FEWEST_TOKENS_WRITTEN = 20
_MOST_TOKENS_WRITTEN = 120


@cache
def _load(name: str) -> tuple[Any, Any]:
    import transformers

    transformers.logging.set_verbosity_error()
    transformers.logging.disable_progress_bar()
    try:
        tokenizer = transformers.AutoTokenizer.from_pretrained(name)
        return tokenizer, transformers.AutoModelForSeq2SeqLM.from_pretrained(name)
    except (OSError, ValueError) as error:
        raise UsageError(f"--summariser {name}: cannot load the model: {str(error).splitlines()[0]}") from error


def _passages(document: Document, language: str) -> list[Span]:
    """Such a model reads one page. Of a longer text, it gets a whole sentence from each tenth."""
    stretches = document.samples(_STRETCHES, _STRETCH_LENGTH)
    if sum(end - start for start, end in stretches) <= _A_PAGE:
        return [(section.start, section.end) for section in document.running_text()]
    chosen = []
    for start, end in stretches:
        whole = list(sentences(document.text, start, end, language))[1:-1]
        fitting = (span for span in whole if _SHORTEST_SENTENCE <= span[1] - span[0] <= _LONGEST_SENTENCE)
        chosen.append(next(fitting, (start, min(end, start + _LONGEST_SENTENCE))))
    return chosen


def summarise(name: str, document: Document, language: str) -> tuple[str, list[Span]]:
    """The summary, and the passages that it was made from."""
    tokenizer, model = _load(name)
    passages = _passages(document, language)
    task = "summarize: " if "t5" in model.config.model_type else ""
    prompt = task + " ".join(squeeze(document.text[start:end]) for start, end in passages)
    output = model.generate(
        **tokenizer(prompt, return_tensors="pt", truncation=True, max_length=_TOKENS_READ),
        min_new_tokens=_FEWEST_TOKENS_WRITTEN,
        max_new_tokens=_MOST_TOKENS_WRITTEN,
        do_sample=False,
        no_repeat_ngram_size=3,
    )
    return tokenizer.decode(output[0], skip_special_tokens=True), passages

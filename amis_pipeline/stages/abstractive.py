"""A summary written by a sequence-to-sequence model, with `--summariser`."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import clean, squeeze
from amis_pipeline.lexicons import wording
from amis_pipeline.stages.language import language_of
from amis_pipeline.stages.stage import Context


@cache
def _load(name: str) -> tuple[Any, Any]:
    import transformers

    transformers.logging.set_verbosity_error()
    transformers.logging.disable_progress_bar()
    try:
        return transformers.AutoTokenizer.from_pretrained(name), transformers.AutoModelForSeq2SeqLM.from_pretrained(
            name
        )
    except (OSError, ValueError) as error:
        raise UsageError(f"--summariser {name}: cannot load the model: {str(error).splitlines()[0]}") from error


def written_summary(context: Context, passages: list[tuple[int, int]]) -> Iterator[Fact]:
    name, document = context.settings.summariser, context.document
    tokenizer, model = _load(name)
    prompt = "summarize: " * ("t5" in model.config.model_type) + " ".join(
        squeeze(document.text[a:b]) for a, b in passages
    )
    encoded = tokenizer(prompt, return_tensors="pt", truncation=True, max_length=512)
    output = model.generate(**encoded, max_new_tokens=120, min_new_tokens=20, do_sample=False, no_repeat_ngram_size=3)
    if text := squeeze(clean(tokenizer.decode(output[0], skip_special_tokens=True))):
        # Small models often answer in English whatever they are given.
        language = language_of(text.lower()) or context.value("language") or "und"
        mark = wording("summary_machine", language) or wording("summary_machine", "eng")
        evidence = tuple(document.evidence(*passage) for passage in passages[:3])
        yield Fact("summary", f"[{mark}] {text}", 0.65, f"machine-written:{name}", evidence, details={"lang": language})

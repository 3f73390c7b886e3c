"""The model that tells a text's language. It takes a second to load, so readers and stages share one."""

from functools import cache
from typing import Any

from amis_pipeline.core.languages import language_code

_SAMPLES = 8
_SAMPLE_LENGTH = 400
_SURE = 0.7


@cache
def language_identifier() -> Any:
    from py3langid.langid import MODEL_FILE, LanguageIdentifier

    return LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)


def guessed_language(text: str) -> str:
    """The ISO 639-3 code, or nothing. It is for readers, which work before the language stage has voted."""
    stride = max(_SAMPLE_LENGTH, len(text) // _SAMPLES)
    sample = " ".join(text[start : start + _SAMPLE_LENGTH] for start in range(0, len(text), stride))
    label, probability = language_identifier().classify(sample.lower())
    return (language_code(label) or "") if probability >= _SURE else ""

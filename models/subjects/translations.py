"""Makes the list of words that translate one another, from a multilingual encoder's nearest neighbours."""

import gzip
from itertools import combinations
from pathlib import Path

import numpy as np
import torch
from transformers import AutoModel, AutoTokenizer
from wordfreq import top_n_list, zipf_frequency

from amis_pipeline.core.languages import language_tag
from amis_pipeline.names.embeddings import unit
from amis_pipeline.names.word_list import entries

ENCODER = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
LANGUAGES = ("eng", "fra", "spa")
WORDS, COMMONEST, SHORTEST, BATCH = 16_000, 100, 3, 256
COMMONER_ABROAD, SURELY_NATIVE = 0.5, 4.3  # on the Zipf scale
LEAST_LIKENESS, BEHIND_THE_BEST, NEIGHBOURS = 0.8, 0.05, 10


def is_borrowed(word: str, language: str) -> bool:
    """French pages have "dream" too, which would hide "rêve"."""
    frequencies = {code: zipf_frequency(word, language_tag(code)) for code in LANGUAGES}
    return word.islower() and frequencies[language] < min(SURELY_NATIVE, max(frequencies.values()) - COMMONER_ABROAD)


def words_of(language: str) -> list[str]:
    """Common words but for the commonest, with no plurals, and names with their capital."""
    listed = top_n_list(language_tag(language), 3 * WORDS)
    known = set(listed[:WORDS])
    words = [word for word in listed[COMMONEST:] if word.isalpha() and len(word) >= SHORTEST]
    words = [word for word in words if not (word[-1] == "s" and word[:-1] in known)][:WORDS]
    shares = (
        [entry.capital_share or 0 for entry in entries(word, language) if entry.spelling == word] for word in words
    )
    return [
        word.capitalize() if max(share, default=0) > 0.7 else word for word, share in zip(words, shares, strict=True)
    ]


def encoded(words: list[str], tokenizer: AutoTokenizer, encoder: torch.nn.Module) -> np.ndarray:
    pieces = tokenizer(words)["input_ids"]
    vectors = np.zeros((len(words), encoder.config.hidden_size), np.float32)
    for length in set(map(len, pieces)):
        alike = [index for index, own in enumerate(pieces) if len(own) == length]
        for start in range(0, len(alike), BATCH):
            batch = alike[start : start + BATCH]
            states = encoder(input_ids=torch.tensor([pieces[index] for index in batch])).last_hidden_state
            vectors[batch] = states.mean(dim=1).numpy()
    return unit(vectors - vectors.mean(axis=0))


def pairs_of(ours: np.ndarray, theirs: np.ndarray) -> np.ndarray:
    """Those that are best for both words, or nearly. A word that is near to many counts for less."""
    likeness = torch.from_numpy(ours) @ torch.from_numpy(theirs).T
    is_alike = likeness >= LEAST_LIKENESS
    crowds = [likeness.topk(NEIGHBOURS, dim=axis).values.mean(dim=axis, keepdim=True) for axis in (0, 1)]
    scores = likeness.mul_(2).sub_(crowds[0]).sub_(crowds[1])
    for axis in (0, 1):
        is_alike &= scores >= scores.amax(dim=axis, keepdim=True) - 2 * BEHIND_THE_BEST
    return is_alike.nonzero().numpy()


@torch.no_grad()
def main() -> None:
    tokenizer, encoder = AutoTokenizer.from_pretrained(ENCODER), AutoModel.from_pretrained(ENCODER).eval()
    encoder = torch.ao.quantization.quantize_dynamic(encoder, {torch.nn.Linear})
    words = {code: [word for word in words_of(code) if not is_borrowed(word, code)] for code in LANGUAGES}
    vectors = {language: encoded(words[language], tokenizer, encoder) for language in LANGUAGES}
    rows = [
        f"{one}\t{words[one][ours]}\t{other}\t{words[other][theirs]}\n".lower()
        for one, other in combinations(LANGUAGES, 2)
        for ours, theirs in pairs_of(vectors[one], vectors[other])
    ]
    Path(__file__).with_name("translations.tsv.gz").write_bytes(gzip.compress("".join(sorted(rows)).encode(), mtime=0))


if __name__ == "__main__":
    main()

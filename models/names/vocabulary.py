"""Cut the base model's 250,000 word pieces down to those that our languages use."""

import json
import re
from collections import Counter
from collections.abc import Iterable

from tokenizers import Tokenizer

_LATIN_PIECE = re.compile(r"▁?[A-Za-zÀ-ÖØ-öø-ÿŒœ]+")
_SPECIAL_PIECES = 4  # <s>, <pad>, </s> and <unk> open the vocabulary and keep their ids


def prune(tokenizer: Tokenizer, texts: Iterable[str], size: int) -> tuple[Tokenizer, list[int]]:
    """The smaller tokenizer, and the old id of each of its pieces."""
    spec = json.loads(tokenizer.to_str())
    pieces = spec["model"]["vocab"]
    seen = Counter(i for encoding in tokenizer.encode_batch(list(texts)) for i in encoding.ids)
    kept = set(range(_SPECIAL_PIECES)) | set(seen)
    kept |= {i for i, (piece, _) in enumerate(pieces) if len(piece) == 1 and ord(piece) < 0x500}
    # Pieces are listed from common to rare; the common Latin ones fill the room that is left.
    for index, (piece, _) in enumerate(pieces):
        if len(kept) >= size:
            break
        if _LATIN_PIECE.fullmatch(piece):
            kept.add(index)
    ids = sorted(kept)
    spec["model"]["vocab"] = [pieces[i] for i in ids]
    spec["added_tokens"] = [t for t in spec["added_tokens"] if t["id"] < _SPECIAL_PIECES]
    spec["padding"] = spec["truncation"] = None
    return Tokenizer.from_str(json.dumps(spec)), ids

"""HTTP content negotiation."""

import re
from collections.abc import Sequence


def best_type(accept: str, offered: Sequence[str]) -> str | None:
    """The offered type that an Accept header likes most; of equals, the first offered."""
    weights = {}
    for entry in (accept or "*/*").lower().split(","):
        quality = re.search(r";\s*q=([01](?:\.\d*)?)", entry)
        weights[entry.split(";")[0].strip()] = float(quality[1]) if quality else 1.0

    def liking(media_type: str) -> tuple[float, int]:
        ranges = (media_type, f"{media_type.split('/')[0]}/*", "*/*")
        return next(((weights[name], -rank) for rank, name in enumerate(ranges) if name in weights), (0, 0))

    best = max(offered, key=liking)
    return best if liking(best)[0] else None

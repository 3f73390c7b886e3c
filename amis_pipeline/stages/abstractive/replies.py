"""The server's replies, kept on disk so that no question is paid for twice."""

import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from amis_pipeline.core.text import digest
from amis_pipeline.system.files import json_bytes, write_atomically

_FOR_THE_OWNER_ONLY = 0o700


def _path(question: Any) -> Path:
    caches = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(caches, "amis", "summaries", f"{digest(json.dumps(question), length=40)}.json")


def recall(question: Any) -> str:
    """Empty if it was never answered, or its file is damaged."""
    with suppress(OSError, ValueError, RuntimeError):
        reply = json.loads(_path(question).read_bytes())
        return reply if isinstance(reply, str) else ""
    return ""


def keep(question: Any, reply: str) -> None:
    """Where nothing can be written, the work goes on without a cache."""
    with suppress(OSError, RuntimeError):
        path = _path(question)
        path.parent.mkdir(_FOR_THE_OWNER_ONLY, parents=True, exist_ok=True)
        write_atomically(path, json_bytes(reply))

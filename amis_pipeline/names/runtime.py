"""What the shipped networks share: how they are run, and the word pieces that they read."""

from functools import cache
from pathlib import Path

import onnxruntime
from tokenizers import Tokenizer

from amis_pipeline.core.resources import resource

_ERRORS_ONLY = 3


def open_session(model: Path) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    # Documents run in parallel, a core each.
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.log_severity_level = _ERRORS_ONLY
    return onnxruntime.InferenceSession(str(model), options, providers=["CPUExecutionProvider"])


@cache
def tokenizer() -> Tokenizer:
    return Tokenizer.from_file(str(resource("models/names/tokenizer.json")))

"""Turn the shipped model back into one that can be trained: python models/names/restore.py WORK_FOLDER."""

import argparse
import shutil
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx.numpy_helper import to_array
from train import PIECES, small_model

HERE = Path(__file__).parent


def dequantised(stored: dict[str, np.ndarray], name: str) -> torch.Tensor:
    steps = stored[f"{name}_quantized"].astype(np.float32) - stored[f"{name}_zero_point"]
    return torch.tensor(steps * stored[f"{name}_scale"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    work = parser.parse_args().work
    graph = onnx.load(HERE / "model.onnx").graph
    stored = {tensor.name: to_array(tensor) for tensor in graph.initializer}
    model = small_model(list(range(PIECES)))

    # Biases, norms and positions keep their names. Matrices lose theirs, but keep their order.
    weights = {name: torch.tensor(stored[f"model.{name}"]) for name in model.state_dict() if f"model.{name}" in stored}
    matrices = [node.input[1].removesuffix("_quantized") for node in graph.node if node.op_type == "MatMulInteger"]
    layers = [name for name, module in model.named_modules() if isinstance(module, torch.nn.Linear)]
    for layer, matrix in zip(layers, matrices, strict=True):
        weights[f"{layer}.weight"] = dequantised(stored, matrix).T
    words, kinds = "bert.embeddings.word_embeddings.weight", "bert.embeddings.token_type_embeddings.weight"
    weights[words] = dequantised(stored, f"model.{words}")
    (first_kind,) = (array for name, array in stored.items() if name.startswith("onnx::Add"))
    weights[kinds] = torch.tensor(first_kind).expand_as(model.state_dict()[kinds])

    model.load_state_dict(weights)
    model.save_pretrained(work)
    shutil.copy(HERE / "tokenizer.json", work)


if __name__ == "__main__":
    main()

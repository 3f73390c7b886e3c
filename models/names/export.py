"""Export a trained model to int8 ONNX: python models/names/export.py WORK_FOLDER."""

import argparse
import shutil
from pathlib import Path

import torch
from onnxruntime.quantization import QuantType, quantize_dynamic
from transformers import AutoModelForTokenClassification

HERE = Path(__file__).parent
PAD = 1


class Probabilities(torch.nn.Module):
    """The encoder, written out so that the graph holds nothing but the arithmetic."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.model = AutoModelForTokenClassification.from_pretrained(folder).eval()

    def forward(self, ids: torch.Tensor) -> torch.Tensor:
        bert = self.model.bert
        table = bert.embeddings
        positions = table.position_embeddings.weight[: ids.shape[1]] + table.token_type_embeddings.weight[0]
        hidden = table.LayerNorm(table.word_embeddings(ids) + positions)
        mask = (ids == PAD).float()[:, None, None, :] * -10_000.0
        for layer in bert.encoder.layer:
            attention = layer.attention.self
            shape = (ids.shape[0], -1, attention.num_attention_heads, attention.attention_head_size)
            query, key, value = (
                project(hidden).reshape(shape).transpose(1, 2)
                for project in (attention.query, attention.key, attention.value)
            )
            weights = (query @ key.transpose(2, 3) * attention.attention_head_size**-0.5 + mask).softmax(-1)
            mixed = (weights @ value).transpose(1, 2).reshape(ids.shape[0], -1, attention.all_head_size)
            hidden = layer.attention.output(mixed, hidden)
            hidden = layer.output(layer.intermediate(hidden), hidden)
        return self.model.classifier(hidden).softmax(-1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    work = parser.parse_args().work
    model, example = Probabilities(work).eval(), torch.tensor([[0, 50, 60, 70, 2], [0, 80, 2, PAD, PAD]])
    expected = model.model(input_ids=example, attention_mask=example != PAD).logits.softmax(-1)
    torch.testing.assert_close(model(example), expected, atol=1e-4, rtol=0)
    axes = {0: "passages", 1: "pieces"}
    torch.onnx.export(
        model,
        (example,),
        work / "float.onnx",
        input_names=["ids"],
        output_names=["scores"],
        dynamic_axes={"ids": axes, "scores": axes},
        opset_version=17,
        dynamo=False,
    )
    # Seven-bit weights cannot saturate on processors without VNNI, so every laptop gives the same labels.
    quantize_dynamic(
        work / "float.onnx", HERE / "model.onnx", weight_type=QuantType.QInt8, per_channel=True, reduce_range=True
    )
    shutil.copy(work / "tokenizer.json", HERE)


if __name__ == "__main__":
    main()

"""Export the checkpoint to ONNX: python models/title_page/export.py WORK_FOLDER. Run calibrate.py after."""

import argparse
from pathlib import Path

import onnx
import torch
from network import Network, pretrained_pieces

from amis_pipeline.stages.title_page.inputs import inputs_of, signature

MODEL = Path(__file__).parent / "model.onnx"
LARGEST_BYTE = 127
LARGEST_DRIFT = 0.5  # of a score, from storing the table in bytes
SAMPLE = "LE MOULIN\n\nPAR ANNE ROUX\n\nPARIS\n1890"


class Exported(Network):
    """The pieces' embeddings are narrowed once and for all, and stored as a byte each."""

    def __init__(self, trained: Network) -> None:
        super().__init__(trained.pieces)
        self.load_state_dict(trained.state_dict())
        narrowed = trained.narrow(trained.pieces).detach()
        self.register_buffer("scale", narrowed.abs().amax(0) / LARGEST_BYTE)
        self.register_buffer("table", (narrowed / self.scale).round().to(torch.int8))

    def summed_pieces(self, pieces: torch.Tensor) -> torch.Tensor:
        return self.table[pieces].float().sum(2) * self.scale

    def forward(self, pieces: torch.Tensor, trigrams: torch.Tensor, features: torch.Tensor) -> tuple[torch.Tensor, ...]:
        return *self.openings_and_closings(self.states(pieces, trigrams, features)), self.lengths


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    trained = Network(pretrained_pieces()).eval()
    trained.load_state_dict(torch.load(parser.parse_args().work / "checkpoint.pt")["average"])
    exported, inputs = Exported(trained).eval(), inputs_of(SAMPLE, lambda _: 0)
    example = tuple(torch.from_numpy(array)[None] for array in (inputs.pieces, inputs.trigrams, inputs.features))
    expected = trained.openings_and_closings(trained.states(*example))
    torch.testing.assert_close(exported(*example)[:2], expected, atol=LARGEST_DRIFT, rtol=0)
    names = ["pieces", "trigrams", "features", "openings", "closings"]
    torch.onnx.export(
        exported,
        example,
        MODEL,
        input_names=names[:3],
        output_names=[*names[3:], "lengths"],
        dynamic_axes={name: {1: "words"} for name in names},
        opset_version=17,
        dynamo=False,
    )
    model = onnx.load(MODEL)
    onnx.helper.set_model_props(model, {"signature": signature()})
    onnx.save(model, MODEL)


if __name__ == "__main__":
    main()

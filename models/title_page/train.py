"""Train the tagger: python models/title_page/train.py SHARED_FOLDER WORK_FOLDER --steps 12000.

It goes on from the checkpoint in the work folder, if there is one. Run typeset.py first, and export.py after.
"""

import argparse
import pickle
import time
from pathlib import Path

import torch
from catalogue import load_stocks
from network import Network, loss_of, pretrained_pieces
from real_pages import labelled, learnable_rows
from stream import Material, Stream
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

WARM_UP, SAVE_EVERY, AVERAGE_EVERY = 100, 250, 4  # steps
AVERAGE_DECAY, WEIGHT_DECAY, LONGEST_GRADIENT = 0.985, 0.05, 5.0
SHARE_AT_FULL_RATE = 0.4


def load_material(shared: Path, work: Path) -> Material:
    """Labelling takes minutes, so it is kept. Delete labelled.pickle after a change to it."""
    kept = work / "labelled.pickle"
    if not kept.exists():
        kept.write_bytes(
            pickle.dumps([labelled(row, shared) for row in learnable_rows(shared) if not row["held_back"]])
        )
    real, typeset = (pickle.loads(path.read_bytes()) for path in (kept, work / "typeset.pickle"))
    print(f"{len(real)} real pages, {len(typeset)} typeset", flush=True)
    return Material(load_stocks(shared), real, typeset)


def train(material: Material, checkpoint: Path, steps: int, rate: float, last_rate: float) -> None:
    network = Network(pretrained_pieces())
    optimiser = torch.optim.AdamW(network.parameters(), rate, betas=(0.9, 0.98), weight_decay=WEIGHT_DECAY, fused=True)
    done = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        network.load_state_dict(saved["network"])
        optimiser.load_state_dict(saved["optimiser"])
        done = saved["steps"]
    average = AveragedModel(network, multi_avg_fn=get_ema_multi_avg_fn(AVERAGE_DECAY))
    batches = torch.utils.data.DataLoader(
        Stream(material, seed=done), batch_size=None, num_workers=1, prefetch_factor=48
    )
    started, total = time.monotonic(), 0.0
    for step, batch in zip(range(1, steps + 1), batches, strict=False):
        cooling = min(1, (1 - step / steps) / (1 - SHARE_AT_FULL_RATE))
        optimiser.param_groups[0]["lr"] = min(1, step / WARM_UP) * (last_rate + (rate - last_rate) * cooling)
        loss = loss_of(network, batch)
        optimiser.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), LONGEST_GRADIENT)
        optimiser.step()
        total += loss.item()
        if step % AVERAGE_EVERY == 0:
            average.update_parameters(network)
        if step % SAVE_EVERY == 0:
            states = {"network": network, "average": average.module, "optimiser": optimiser}
            saved = {name: part.state_dict() for name, part in states.items()} | {"steps": done + step}
            torch.save(saved, checkpoint.with_suffix(".new"))
            checkpoint.with_suffix(".new").replace(checkpoint)
            print(f"step {done + step}: loss {total / SAVE_EVERY:.2f}, {time.monotonic() - started:.0f} s", flush=True)
            total = 0.0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--steps", type=int, default=12_000)
    parser.add_argument("--rate", type=float, default=3e-3)
    parser.add_argument("--last-rate", type=float, default=1e-4)
    options = parser.parse_args()
    torch.manual_seed(0)
    torch.set_num_threads(1)  # the other core makes the pages
    torch.set_flush_denormal(True)
    material = load_material(options.shared, options.work)
    train(material, options.work / "checkpoint.pt", options.steps, options.rate, options.last_rate)


if __name__ == "__main__":
    main()

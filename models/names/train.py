"""Train the name model: python models/names/train.py SENTENCES WORK_FOLDER. See README.md."""

import argparse
import random
import time
from collections.abc import Iterator
from pathlib import Path

import torch
from examples import Example, epoch, load, polishing_epoch
from novels import MIXES, load_novels, novels_epoch
from tokenizers import Tokenizer
from transformers import AutoModelForTokenClassification, PreTrainedModel, get_linear_schedule_with_warmup
from vocabulary import prune

from amis_pipeline.names.spelling import model_spelling

BASE = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
LABELS = ["O", "B-PER", "I-PER", "B-LOC", "I-LOC", "B-ORG", "I-ORG"]
LAYERS, PIECES, LONGEST, PIECES_PER_BATCH, RATE = 6, 56_000, 192, 900, 2e-4
LATER_RATE = 8e-5
EPOCHS, FIRST_PHASE_STEPS = 4, 4000  # the second phase takes over before the rate has run down
PAD, IGNORED = 1, -100
HAS_BFLOAT16 = torch.cpu._is_avx512_bf16_supported()  # it doubles the speed, but is slow where it is emulated
Row = tuple[list[int], list[int]]


def encode(tokenizer: Tokenizer, example: Example) -> Row:
    encoding = tokenizer.encode(model_spelling(example.text))
    labels, opened = [], set()
    for start, end in encoding.offsets:
        span = next((s for s in example.spans if s[0] < end and start < s[1]), None)
        if not example.text[start:end].strip():
            labels.append(IGNORED)
        elif span is None:
            labels.append(0)
        else:
            labels.append(LABELS.index(f"{'I' if span in opened else 'B'}-{span[2]}"))
            opened.add(span)
    return encoding.ids[:LONGEST], labels[:LONGEST]


def batches(rows: list[Row], rng: random.Random) -> list[list[Row]]:
    """Rows of like length go together, so that little time goes to padding."""
    rng.shuffle(rows)
    groups: list[list[Row]] = [[]]
    for row in sorted(rows, key=lambda row: len(row[0])):
        if len(row[0]) * (len(groups[-1]) + 1) > PIECES_PER_BATCH:
            groups.append([])
        groups[-1].append(row)
    rng.shuffle(groups)
    return groups


def padded(batch: list[Row]) -> Iterator[torch.Tensor]:
    width = max(len(ids) for ids, _ in batch)
    yield torch.tensor([ids + [PAD] * (width - len(ids)) for ids, _ in batch])
    yield torch.tensor([labels + [IGNORED] * (width - len(labels)) for _, labels in batch])


def small_model(piece_ids: list[int]) -> PreTrainedModel:
    model = AutoModelForTokenClassification.from_pretrained(
        BASE,
        num_hidden_layers=LAYERS,
        id2label=dict(enumerate(LABELS)),
        hidden_dropout_prob=0.05,
        attention_probs_dropout_prob=0.0,
    )
    # Frozen embeddings keep words that the training data lacks aligned with those that it has.
    model.set_input_embeddings(torch.nn.Embedding.from_pretrained(model.get_input_embeddings().weight[piece_ids]))
    model.config.vocab_size = len(piece_ids)
    return model


def train(model: PreTrainedModel, steps: list[list[Row]], rate: float, work: Path, stop: int | None = None) -> None:
    optimiser = torch.optim.AdamW([p for p in model.parameters() if p.requires_grad], lr=rate, fused=True)
    schedule = get_linear_schedule_with_warmup(optimiser, 150, len(steps))
    started, losses = time.monotonic(), []
    for step, batch in enumerate(steps[:stop], 1):
        ids, labels = padded(batch)
        with torch.autocast("cpu", dtype=torch.bfloat16, enabled=HAS_BFLOAT16):
            loss = model(input_ids=ids, attention_mask=ids != PAD, labels=labels).loss
        loss.backward()
        torch.nn.utils.clip_grad_norm_(model.parameters(), 1.0)
        optimiser.step()
        schedule.step()
        optimiser.zero_grad()
        losses.append(loss.item())
        if step % 50 == 0:
            print(
                f"{step}/{len(steps)} loss {sum(losses[-50:]) / 50:.4f} {time.monotonic() - started:.0f} s", flush=True
            )
        if step % 500 == 0:
            model.save_pretrained(work)
    model.save_pretrained(work)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--polish", action="store_true", help="the second phase, on the model in the work folder")
    parser.add_argument("--novels", type=int, choices=MIXES, help="a pass of the third phase, likewise")
    parser.add_argument("--threads", type=int, default=2)
    args = parser.parse_args()
    torch.set_num_threads(args.threads)
    torch.manual_seed(0)
    rng, corpora = random.Random(args.polish), load(args.sentences)
    if args.polish or args.novels:
        tokenizer = Tokenizer.from_file(str(args.work / "tokenizer.json"))
        model = AutoModelForTokenClassification.from_pretrained(args.work).train()
        model.get_input_embeddings().requires_grad_(False)
        if args.novels:
            rng.seed(args.novels - 1)
            examples = novels_epoch(load_novels(args.sentences), corpora, MIXES[args.novels], rng)
        else:
            examples = polishing_epoch(corpora, rng)
        train(model, batches([encode(tokenizer, example) for example in examples], rng), LATER_RATE, args.work)
        return
    base_tokenizer = Tokenizer.from_pretrained(BASE)
    base_tokenizer.no_padding()
    tokenizer, piece_ids = prune(
        base_tokenizer, (model_spelling(e.text) for part in corpora.values() for e in part), PIECES
    )
    args.work.mkdir(parents=True, exist_ok=True)
    tokenizer.save(str(args.work / "tokenizer.json"), pretty=False)
    model = small_model(piece_ids).train()
    steps = [b for _ in range(EPOCHS) for b in batches([encode(tokenizer, e) for e in epoch(corpora, rng)], rng)]
    train(model, steps, RATE, args.work, stop=FIRST_PHASE_STEPS)


if __name__ == "__main__":
    main()

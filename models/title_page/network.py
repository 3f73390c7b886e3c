"""The tagger's network and its loss."""

import json

import torch
from batches import NO_ROLE, Batch
from huggingface_hub import hf_hub_download
from made_up import ROLES
from safetensors import safe_open
from torch import nn
from torch.nn import functional

from amis_pipeline.names.runtime import tokenizer
from amis_pipeline.stages.title_page.features import FEATURES
from amis_pipeline.stages.title_page.inputs import (
    FIELDS,
    LONGEST_SPAN,
    NO_PIECE,
    NO_TRIGRAM,
    TRIGRAM_BUCKETS,
)

EMBEDDINGS_FROM = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
WORD_WIDTH, TRIGRAM_WIDTH, INPUT_WIDTH, HIDDEN_WIDTH = 80, 32, 160, 128
DROPOUT, WORDS_HIDDEN = 0.2, 0.08
NEVER = -1e4  # a score
FIRST_SCORE = -4.0  # of each edge, as nearly every span is wrong
ROLE_WEIGHT = 2.0
FIELD_WEIGHTS = {"title": 2.5, "author": 1.5, "subtitle": 0.6, "series": 0.6}
WITH_ONE_VALUE = ("title", "publication_date")


def pretrained_pieces() -> torch.Tensor:
    """The frozen embeddings of our tokenizer's pieces, centred and of unit variance."""
    with open(hf_hub_download(EMBEDDINGS_FROM, "tokenizer.json"), encoding="utf-8") as file:  # noqa: PTH123
        their_ids = {piece: number for number, (piece, _) in enumerate(json.load(file)["model"]["vocab"])}
    with safe_open(hf_hub_download(EMBEDDINGS_FROM, "model.safetensors"), "pt") as weights:
        theirs = weights.get_tensor("embeddings.word_embeddings.weight")
    ours = theirs[[their_ids[tokenizer().id_to_token(number)] for number in range(tokenizer().get_vocab_size())]]
    ours = (ours - ours.mean(0)) / ours.std()
    ours[NO_PIECE] = 0
    return ours


class Network(nn.Module):
    """Scores every span for every field: its first word, its last word, the words inside it, and its length."""

    def __init__(self, pieces: torch.Tensor) -> None:
        super().__init__()
        self.register_buffer("pieces", pieces, persistent=False)
        self.narrow = nn.Linear(pieces.shape[1], WORD_WIDTH, bias=False)
        self.trigrams = nn.Embedding(TRIGRAM_BUCKETS, TRIGRAM_WIDTH, padding_idx=NO_TRIGRAM)
        self.mix = nn.Linear(WORD_WIDTH + TRIGRAM_WIDTH + len(FEATURES), INPUT_WIDTH)
        self.norm = nn.LayerNorm(INPUT_WIDTH)
        self.first = nn.LSTM(INPUT_WIDTH, HIDDEN_WIDTH, bidirectional=True, batch_first=True)
        self.second = nn.LSTM(2 * HIDDEN_WIDTH, HIDDEN_WIDTH, bidirectional=True, batch_first=True)
        self.edges = nn.Linear(2 * HIDDEN_WIDTH, 3 * len(FIELDS))
        self.roles = nn.Linear(2 * HIDDEN_WIDTH, len(ROLES))
        self.lengths = nn.Parameter(-0.1 * torch.arange(LONGEST_SPAN).repeat(len(FIELDS), 1))
        self.dropout = nn.Dropout(DROPOUT)
        with torch.no_grad():
            self.trigrams.weight *= 0.05
            self.narrow.weight *= 0.5
            self.edges.bias[: 2 * len(FIELDS)] = FIRST_SCORE
            for layer in (self.first, self.second):
                for bias in (layer.bias_ih_l0, layer.bias_ih_l0_reverse):
                    bias[HIDDEN_WIDTH : 2 * HIDDEN_WIDTH] = torch.linspace(
                        0, 3, HIDDEN_WIDTH
                    )  # some cells remember far

    def summed_pieces(self, pieces: torch.Tensor) -> torch.Tensor:
        sums = functional.embedding_bag(pieces.flatten(0, 1), self.pieces, mode="sum")
        return self.narrow(sums).unflatten(0, pieces.shape[:2])

    def states(self, pieces: torch.Tensor, trigrams: torch.Tensor, features: torch.Tensor) -> torch.Tensor:
        counts = (pieces != NO_PIECE).sum(2, keepdim=True).clamp(min=1).float()
        words = torch.cat([self.summed_pieces(pieces) / counts.sqrt(), self.trigrams(trigrams).sum(2)], 2)
        if self.training:
            words = self.dropout(words) * (torch.rand_like(counts) > WORDS_HIDDEN)
        mixed = self.norm(functional.gelu(self.mix(torch.cat([words, 2 * features], 2))))
        lower = self.first(mixed)[0]
        return lower + self.second(self.dropout(lower))[0]

    def openings_and_closings(self, states: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
        """By page, word and field. The words inside a span are counted as a difference of running sums."""
        opening, closing, inside = self.edges(states).split(len(FIELDS), 2)
        inside = 0.3 * inside
        running = inside.cumsum(1)
        return opening - running + inside, closing + running


def loss_of(network: Network, batch: Batch) -> torch.Tensor:
    """Each value's spans together must outweigh the wrong spans and "none", whose score is 0."""
    arrays = {name: torch.from_numpy(array) for name, array in vars(batch).items()}
    states = network.dropout(network.states(arrays["pieces"], arrays["trigrams"], arrays["features"]))
    openings, closings = network.openings_and_closings(states)
    pages, fields = arrays["asked"].T
    opening = openings[pages, :, fields]
    closing = functional.pad(closings[pages, :, fields], (0, LONGEST_SPAN - 1))
    lengths = network.lengths[fields]
    scores = opening[:, :, None] + closing.unfold(1, LONGEST_SPAN, 1) + lengths[:, None, :]
    wrong_or_none = functional.softplus(scores.masked_fill(~arrays["is_wrong"], NEVER).flatten(1).logsumexp(1))

    values, questions, firsts, more = arrays["right"].T
    of_right_spans = opening[questions, firsts] + closing[questions, firsts + more] + lengths[questions, more]
    owners = arrays["question_of_value"]
    is_of_value = values[None, :] == torch.arange(len(owners))[:, None]
    right = torch.where(is_of_value, of_right_spans[None, :], NEVER).logsumexp(1)

    weights = torch.tensor([FIELD_WEIGHTS.get(name, 1.0) for name in FIELDS])[fields]
    missed = weights[owners] * functional.softplus(wrong_or_none[owners] - right)
    # Where a field has one value, it is enough that the right one wins.
    must_reject = torch.ones(len(fields))
    has_one_value = torch.isin(fields[owners], torch.tensor([FIELDS.index(name) for name in WITH_ONE_VALUE]))
    must_reject[owners] = torch.where(has_one_value, 0.0, 0.5)
    invented = weights * must_reject * wrong_or_none

    roles = arrays["roles"].flatten()
    misread = functional.cross_entropy(
        network.roles(states).flatten(0, 1), roles, ignore_index=NO_ROLE, reduction="sum"
    )
    return (missed.sum() + invented.sum() + ROLE_WEIGHT * misread / states.shape[1] ** 0.5 / 4) / len(states)

"""The context network in torch: a pretrained BERT encoder, with our facts and outputs."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy
import torch
from torch import Tensor, nn
from torch.nn import functional
from transformers import AutoModel, AutoTokenizer

from ....grammar.forms import FORM_COUNT
from ....grammar.labelling import MASS
from ....grammar.mends import Mend
from ....networks.context_features import FACT_ROWS
from ....networks.layers import Array
from .examples import (
    INPUTS,
    IS_WORD,
    LABEL,
    MEANT,
    MENDS,
    OPINION,
    OPINION_STEP,
    REACH,
    STRENGTH,
    WRITTEN,
)
from .rates import STRENGTHS, log_likelihoods


def read_vocabulary(pretrained: str) -> list[str]:
    ids = AutoTokenizer.from_pretrained(pretrained).get_vocab()
    return sorted(ids, key=ids.__getitem__)


class Losses(NamedTuple):
    """Each is a sum."""

    forms: Tensor
    mends: Tensor
    blind_forms: Tensor
    labels: Tensor


class ContextModel(nn.Module):
    def __init__(self, pretrained: str, layers: int) -> None:
        super().__init__()
        bert = AutoModel.from_pretrained(
            pretrained,
            attn_implementation="eager",  # on a CPU, the fused kernel's gradient is slower
            hidden_dropout_prob=0.0,
            attention_probs_dropout_prob=0.0,
        )
        if bert.config.model_type != "bert" or bert.config.hidden_act != "gelu":
            raise ValueError(f"{pretrained} is not an encoder of BERT's architecture.")
        width, embeddings = bert.config.hidden_size, bert.embeddings
        self.heads = bert.config.num_attention_heads
        self.pieces = nn.Embedding.from_pretrained(
            embeddings.word_embeddings.weight.data, freeze=False, sparse=True
        )
        self.positions = embeddings.position_embeddings
        self.positions.weight.data += embeddings.token_type_embeddings.weight.data[0]
        self.facts = nn.Embedding(FACT_ROWS, width)
        nn.init.normal_(self.facts.weight, std=0.004)
        self.norm = embeddings.LayerNorm
        self.encoder = bert.encoder
        del self.encoder.layer[layers:]
        self.phrase = nn.Linear(2 * width, width)
        self.forms = nn.Linear(width, FORM_COUNT + 2)  # a row of `Reading.phrases`
        nn.init.constant_(self.forms.bias[-1], 1.0)
        self.mends = nn.Linear(width, len(Mend))
        nn.init.constant_(self.mends.bias, -5.0)
        self._channel = torch.tensor(log_likelihoods(), dtype=torch.float32)

    def adopt(self, weights: Mapping[str, Array]) -> None:
        """Take a finished network's weights, whatever the width of its feed-forward layers."""
        own = dict(self.named_parameters())
        if (
            own.keys() != weights.keys()
            or own["pieces.weight"].shape != weights["pieces.weight"].shape
        ):
            raise ValueError("The network to start from has another encoder, or other layers.")
        for name, parameter in own.items():
            parameter.data = torch.tensor(weights[name])

    def forward(self, rows: Array, positions: Array) -> Losses:
        """`rows` holds lines of windows end to end, and `positions` counts within each window."""
        columns = torch.from_numpy(rows[..., :OPINION].astype(numpy.int64))
        levels = torch.from_numpy(rows[..., OPINION:].copy().view("i1")).flatten(0, 1)
        places = torch.from_numpy(positions)
        windows = (places == 0).cumsum(dim=1)
        vectors = self.pieces(columns[..., 0]) + self.positions(places)
        vectors = self.norm(vectors + self.facts(columns[..., 1:INPUTS]).sum(dim=2))
        precision = next(self.encoder.parameters()).dtype
        apart = -1e4 * (windows[:, None, :, None] != windows[:, None, None, :]).to(precision)
        states = self.encoder(vectors.to(precision), attention_mask=apart)[0].flatten(0, 1).float()
        columns = columns.flatten(0, 1)
        forms, blind_forms, labels = self._phrase_losses(states, columns, levels)
        return Losses(forms, self._mend_loss(states, columns), blind_forms, labels)

    def _phrase_losses(
        self, states: Tensor, columns: Tensor, levels: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        heads = columns[:, MEANT].nonzero()[:, 0]
        own = columns[heads]
        edges = torch.cat([states[heads - own[:, REACH]], states[heads]], dim=1)
        outputs = self.forms(functional.gelu(self.phrase(edges)))
        opinions = levels[heads, : FORM_COUNT + 1] * OPINION_STEP
        outputs = outputs[:, :-1] + outputs[:, -1:].sigmoid() * opinions
        is_blind = own[:, STRENGTH] == 0
        channel = self._channel[own[:, STRENGTH] - 1, own[:, WRITTEN]] * ~is_blind[:, None]
        losses = functional.cross_entropy(
            outputs[:, :-1] + channel, own[:, MEANT] - 1, reduction="none"
        ).clamp(max=20)  # a misreading can pair forms that no slip connects
        labels = functional.binary_cross_entropy_with_logits(
            outputs[:, -1], (own[:, LABEL] == 1 + MASS).float(), reduction="none"
        )
        return losses[~is_blind].sum(), losses[is_blind].sum(), labels[own[:, LABEL] > 0].sum()

    def _mend_loss(self, states: Tensor, columns: Tensor) -> Tensor:
        words = columns[:, MENDS] >= IS_WORD
        truths = (columns[words, MENDS, None] >> torch.arange(len(Mend))) & 1
        offsets = torch.tensor(STRENGTHS).log()[columns[words, STRENGTH] - 1, None]
        return functional.binary_cross_entropy_with_logits(
            self.mends(states[words]) + offsets, truths.float(), reduction="sum"
        )

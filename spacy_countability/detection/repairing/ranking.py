"""Put the repairs of a suspect phrase in order."""

from collections.abc import Sequence

from ...grammar.forms import FORM_COUNT, form_of
from ..proposing.options import OPTIONS, Ranked, Repair
from ..scoring.posterior import Suspect
from .repairs import Repairer

_AGAINST_THE_VERB = 0.25  # writers more often get the noun wrong alone than its verb too
_AGAINST_THE_NOUN = 0.2  # "this" sounds much like "these", so the noun is the better witness
_TWO_CHANGES = 0.15  # a teacher changes as little as will do
_LESSER = 0.1  # an alternative is offered down to this share of the best repair's probability
_NEGLIGIBLE = 0.005
_MOST_SUGGESTIONS = 3
_ANOTHER = Repair("a", False)


def rank_repairs(suspect: Suspect, repairer: Repairer) -> list[Ranked]:
    """The repairs that can be written out and that suit the noun's label, likeliest first."""
    phrase, text = suspect.phrase, suspect.analysis.text
    ranked, total = [], 0.0
    options = OPTIONS[form_of(phrase) + FORM_COUNT * phrase.proper]
    for probability, option in zip(suspect.intentions[1:], options, strict=False):
        for repair in option.repairs if probability >= _NEGLIGIBLE else ():
            if _suits(suspect, repair) and repairer.can_apply(phrase, text, repair):
                fit = _AGAINST_THE_VERB if repairer.verbs_to_change(phrase, text, repair) else 1
                if phrase.determiner in ("this", "that") and not repair.plural:
                    fit *= _AGAINST_THE_NOUN
                if repair.determiner is not None and repair.plural != phrase.plural:
                    fit *= _TWO_CHANGES
                ranked.append(Ranked(probability * fit, repair))
                total += probability
                probability *= _LESSER
    # The fit orders the repairs, and says nothing of whether one is needed.
    scale = total / (sum(candidate.probability for candidate in ranked) or 1)
    ranked.sort(key=lambda candidate: -candidate.probability)
    return [Ranked(scale * probability, repair) for probability, repair in ranked]


def shortlist(suspect: Suspect, ranked: Sequence[Ranked], repairer: Repairer) -> list[Repair]:
    phrase, text = suspect.phrase, suspect.analysis.text
    least = 0.99 * _LESSER * ranked[0].probability  # or rounding would decide on a second repair
    repairs = [repair for probability, repair in ranked if probability >= least]
    if any(repair.plural for repair in repairs) and _may_mean_another(suspect, repairer):
        others = [repair for repair in repairs if repair != _ANOTHER]
        leads = repairs[0].plural or repairs[0] == _ANOTHER
        repairs = [_ANOTHER, *others] if leads else [others[0], _ANOTHER, *others[1:]]
    piece = Repair(None, False, piece=True)
    is_a_with_mass = suspect.label == "mass" and phrase.determiner in ("a", "an")
    is_a_with_mass &= repairs[0].determiner != "the"  # "a same time"
    if is_a_with_mass and repairer.can_apply(phrase, text, piece):
        return [repairs[0], Repair("some", False), piece]
    return repairs[:_MOST_SUGGESTIONS]


def share_of(repair: Repair, ranked: Sequence[Ranked]) -> float:
    """Its part in the probability of all repairs."""
    own = sum(other.probability for other in ranked if other.repair == repair)
    return own / sum(other.probability for other in ranked)


def _may_mean_another(suspect: Suspect, repairer: Repairer) -> bool:
    """The network never saw "an other", and expects a plural in its place."""
    phrase, text = suspect.phrase, suspect.analysis.text
    if phrase.determiner or phrase.plural or suspect.label != "count":
        return False
    if text.norms[phrase.body] != "other" or phrase.body == phrase.head:
        return False
    is_possible = repairer.can_apply(phrase, text, _ANOTHER)
    return is_possible and not repairer.verbs_to_change(phrase, text, _ANOTHER)


def _suits(suspect: Suspect, repair: Repair) -> bool:
    determiner = suspect.phrase.determiner if repair.determiner is None else repair.determiner
    if suspect.label == "mass":
        return not repair.plural and (repair.piece or determiner not in ("a", "an"))
    return suspect.label != "count" or determiner not in ("much", "less")

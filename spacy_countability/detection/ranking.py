"""Put the repairs of a suspect phrase in order."""

from collections.abc import Sequence
from typing import NamedTuple

from ..grammar import words as classes
from ..grammar.forms import FORM_COUNT, form_of
from ..grammar.labelling import modifying_word
from .options import FOR_PLURAL, OPTIONS
from .posterior import Suspect
from .repairs import Repair, Repairer

_AGAINST_THE_VERB = 0.25  # writers more often get the noun wrong alone than its verb too
_AGAINST_THE_NOUN = 0.2  # "this" sounds much like "these", so the noun is the better witness
_LESSER = 0.1  # an alternative is offered down to this share of the best repair's probability
_MOST_SUGGESTIONS = 3
_ANOTHER = Repair("a", False)


class Ranked(NamedTuple):
    probability: float
    repair: Repair


def rank_repairs(suspect: Suspect, repairer: Repairer, settled: bool) -> list[Ranked]:
    """The repairs that can be written out and that suit the noun's label, likeliest first."""
    phrase, text = suspect.phrase, suspect.analysis.text
    word = modifying_word(phrase, text)
    if settled and word.endswith("little") and suspect.label != "mass":
        return [Ranked(1.0, Repair(FOR_PLURAL[word], True))]
    if settled and phrase.plural and word in classes.PLURAL_DETERMINERS and suspect.label != "mass":
        return [Ranked(1.0, Repair(None, True))]  # "this two books" needs only its "these"
    ranked = []
    options = OPTIONS[form_of(phrase) + FORM_COUNT * phrase.proper]
    for probability, option in zip(suspect.intentions[1:], options, strict=False):
        if option.needs == ("count" if suspect.label == "mass" else "mass"):
            continue
        if not settled and probability < 0.005:
            continue
        for repair in option.repairs:
            if _suits(suspect, repair, settled) and repairer.can_apply(phrase, text, repair):
                fit = _AGAINST_THE_VERB if repairer.verbs_to_change(phrase, text, repair) else 1
                if settled and phrase.determiner in ("this", "that") and not repair.plural:
                    fit *= _AGAINST_THE_NOUN
                ranked.append(Ranked(probability * fit, repair))
                probability *= _LESSER
    return sorted(ranked, key=lambda candidate: -candidate.probability)


def shortlist(
    suspect: Suspect, ranked: Sequence[Ranked], repairer: Repairer, settled: bool
) -> list[Repair]:
    phrase, text = suspect.phrase, suspect.analysis.text
    least = 0 if settled else _LESSER * ranked[0].probability
    repairs = [repair for probability, repair in ranked if probability >= least]
    if any(repair.plural for repair in repairs) and _may_mean_another(suspect, repairer):
        others = [repair for repair in repairs if repair != _ANOTHER]
        repairs = [_ANOTHER, *others] if repairs[0].plural else [others[0], _ANOTHER, *others[1:]]
    piece = Repair(None, False, piece=True)
    is_a_with_mass = suspect.label == "mass" and phrase.determiner in ("a", "an")
    is_a_with_mass &= repairs[0].determiner != "the"  # "a same time"
    if is_a_with_mass and repairer.can_apply(phrase, text, piece):
        return [repairs[0], Repair("some", False), piece]
    return repairs[:_MOST_SUGGESTIONS]


def _may_mean_another(suspect: Suspect, repairer: Repairer) -> bool:
    """The network never saw "an other", and expects a plural in its place."""
    phrase, text = suspect.phrase, suspect.analysis.text
    if phrase.determiner or phrase.plural or suspect.label != "count":
        return False
    if text.norms[phrase.body] != "other" or phrase.body == phrase.head:
        return False
    is_possible = repairer.can_apply(phrase, text, _ANOTHER)
    return is_possible and not repairer.verbs_to_change(phrase, text, _ANOTHER)


def _suits(suspect: Suspect, repair: Repair, settled: bool) -> bool:
    phrase = suspect.phrase
    determiner = phrase.determiner if repair.determiner is None else repair.determiner
    if suspect.label == "mass" and (
        repair.plural or (determiner in ("a", "an") and not repair.piece)
    ):
        return False
    if suspect.label == "count" and determiner in ("much", "less"):
        return False
    if not settled:
        return True
    # A settled clash gets the repairs that end it, and none that would change the meaning too.
    if repair.determiner is not None and "the" in (repair.determiner, phrase.determiner):
        return False
    if suspect.label == "mass" or phrase.determiner in classes.PLURAL_DETERMINERS:
        return True
    if phrase.plural:
        return repair != Repair("", False)
    return repair == Repair(None, True)  # "one of the city"

"""What a learner's dictionary would say about one noun."""

from ..grammar.expressions import DETERMINERS, PAIR, Expression, Expressions
from ..grammar.habits import Habits
from ..grammar.lexicon import Lexicon
from .vocabulary import INSTITUTIONS, TRANSPORT
from .wording import noun_line, senses

_MOSTLY = 0.8  # of a noun's labelled uses
_MOSTLY_PLURAL, _ALWAYS, _USES = 0.75, 0.96, 20
_CLEAR_SHARE = 6  # ninths
_NO_PARTNERS = ("be", "of", "and", "up", "off", "out", "down")  # "off your shoes"
_PHRASES, _FIXED_PHRASES = 8, 5


def entry(
    noun: str, mass_share: float, lexicon: Lexicon, habits: Habits, expressions: Expressions
) -> list[str]:
    """Its countability, its plural, its units and its usual phrases, a line each."""
    sense = senses().get(noun)
    is_both = sense or 1 - _MOSTLY < mass_share < _MOSTLY
    kind = "both" if is_both else "mass" if mass_share > 0.5 else "count"
    if kind == "both" and not sense and _goes_bare(noun, habits, expressions):
        kind = "count"
    plural = lexicon.plural(noun)
    lines = [noun_line(kind)]
    if sense:
        lines.append(noun_line("senses", **sense))
    if is_always_plural(noun, habits):
        lines.append(noun_line("always_plural", plural=plural))
    elif habits.keeps_its_form(noun) and kind != "mass":
        lines.append(noun_line("plural", plural=noun))
    elif kind != "mass":
        lines.append(noun_line("plural", plural=plural))
    else:
        is_never = habits.is_never_plural(noun)
        lines.append(noun_line("no_plural" if is_never else "rare_plural", plural=plural))
    singular_uses, plural_uses = habits.uses(noun, "anywhere")
    is_mostly_plural = plural_uses >= _MOSTLY_PLURAL * (singular_uses + plural_uses)
    units = [
        f"{lexicon.indefinite_article(unit)[0]} {unit} of {plural if unit == PAIR else noun}"
        for unit in expressions.units.get(noun, ())
        if (is_mostly_plural if unit == PAIR else kind != "count")
    ]
    if units:
        lines.append(noun_line("units", units=", ".join(units)))
    if phrases := _usual_phrases(noun, lexicon, expressions):
        lines.append(noun_line("phrases", phrases=", ".join(phrases)))
    return lines


def _goes_bare(noun: str, habits: Habits, expressions: Expressions) -> bool:
    """Countable, though it often looks like a mass noun: "we keep sheep", "as secretary"."""
    is_in_idioms = noun in INSTITUTIONS or noun in TRANSPORT
    return is_in_idioms or habits.keeps_its_form(noun) or expressions.is_role(noun)


def is_always_plural(noun: str, habits: Habits) -> bool:
    singular, plural = habits.uses(noun, "anywhere")
    return plural >= max(_USES, _ALWAYS * (singular + plural))


def _usual_phrases(noun: str, lexicon: Lexicon, expressions: Expressions) -> list[str]:
    """The commonest fixed phrases, then other common ones. None is a part of another."""
    found = [e for e in expressions.of_noun(noun) if _is_worth_learning(e, lexicon)]
    fixed = [e for e in found if expressions.is_set_phrase(noun, e)][:_FIXED_PHRASES]
    phrases: list[str] = []
    for expression in (*fixed, *found):
        new = _spelt(noun, expression, lexicon)
        if not any(f" {new} " in f" {old} " or f" {old} " in f" {new} " for old in phrases):
            phrases.append(new)
    return phrases[:_PHRASES]


def _is_worth_learning(expression: Expression, lexicon: Lexicon) -> bool:
    left, modifier, _ = expression.frame
    if modifier and lexicon.is_capitalized(modifier):
        return False  # a name
    has_partner = bool(left or modifier) and left.partition(" ")[0] not in _NO_PARTNERS
    return has_partner and max(expression.shares) >= _CLEAR_SHARE


def _spelt(noun: str, expression: Expression, lexicon: Lexicon) -> str:
    _, modifier, right = expression.frame
    place, is_plural = divmod(expression.form, 2)
    noun = lexicon.plural(noun) if is_plural else noun
    determiner = {"a": lexicon.indefinite_article(modifier or noun)[0], "my": "your"}.get(
        DETERMINERS[place], DETERMINERS[place]
    )
    return " ".join(filter(None, (expression.frame.cited_left, determiner, modifier, noun, right)))

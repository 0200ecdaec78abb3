"""What a writer may have meant by each written form, and the slip that would lead to it."""

from typing import NamedTuple

from ...grammar import words as classes
from ...grammar.forms import ARTICLE_FORMS, FORM_COUNT, determiner_of, form, is_plural


class Repair(NamedTuple):
    determiner: str | None  # None keeps the writer's
    plural: bool
    piece: bool = False  # "two pieces of advice"


class Ranked(NamedTuple):
    probability: float
    repair: Repair


_PIECES = Repair(None, False, piece=True)
_SOME = Repair("some", False)

# How each determiner that wants a count noun is mended when the noun is mass, best first.
FOR_MASS: dict[str, tuple[Repair, ...]] = {
    "many": (Repair("much", False), Repair("a lot of", False)),
    "few": (Repair("little", False),),
    "fewer": (Repair("less", False),),
    "these": (Repair("this", False),),
    "those": (Repair("that", False),),
    "another": (_PIECES, Repair("more", False)),
    "each": (_PIECES, Repair("all", False)),
    **dict.fromkeys(("either", "neither", "both"), (_PIECES,)),
    **dict.fromkeys(("one", classes.NUMERAL), (_PIECES, _SOME)),
    **dict.fromkeys(("several", "various", "numerous", "countless"), (_PIECES, _SOME)),
}
# The determiner that takes the place of one that cannot go with a plural.
FOR_PLURAL = {
    "a": "", "an": "", "this": "these", "that": "those", "another": "other",
    "much": "many", "less": "fewer", "little": "few", "a little": "few",
}  # fmt: skip

# Kinds of slip outside the six article forms.
NUMBER, SWAP, NAME = "number", "swap", "name"
ARTICLES = "articles"


class Option(NamedTuple):
    intended: int  # the form whose probability stands for this option
    repairs: tuple[Repair, ...]
    slip: str
    needs: str = ""  # the label that the noun must have, if any


def _options(written: int) -> list[Option]:
    determiner, plural = determiner_of(written), is_plural(written)
    if written < ARTICLE_FORMS:
        return [
            Option(meant, (_article_repair(determiner, meant),), ARTICLES)
            for meant in range(ARTICLE_FORMS)
            if meant not in (written, form("a", True))
        ]
    options = []
    wants_plural = determiner in classes.PLURAL_DETERMINERS
    wants_singular = determiner in classes.SINGULAR_DETERMINERS or determiner in ("much", "less")
    if not (wants_plural if plural else wants_singular):
        options.append(Option(form(determiner, not plural), (Repair(None, not plural),), NUMBER))
    if determiner in FOR_PLURAL and (plural or determiner in ("much", "less")):
        meant = form("" if determiner == "another" else FOR_PLURAL[determiner], True)
        options.append(Option(meant, (Repair(FOR_PLURAL[determiner], True),), SWAP, "count"))
    if determiner in FOR_MASS:
        repairs = FOR_MASS[determiner]
        is_demonstrative = determiner in classes.DEMONSTRATIVES
        meant = form(
            repairs[0].determiner or ""
            if is_demonstrative
            else "much"
            if not repairs[0].piece
            else "some",
            False,
        )
        needs = "" if is_demonstrative and not plural else "mass"
        options.append(Option(meant, repairs, NUMBER if plural else SWAP, needs))
    if determiner in ("all", "all the"):
        other = "all the" if determiner == "all" else "all"
        options.append(Option(form(other, plural), (Repair(other, plural),), ARTICLES))
    return options


def _article_repair(written: str, meant: int) -> Repair:
    article = determiner_of(meant)
    return Repair(None if article == written else article, is_plural(meant))


def _name_options(written: int) -> list[Option]:
    determiner, plural = determiner_of(written), is_plural(written)
    if determiner not in ("", "the"):
        return []
    other = "" if determiner else "the"
    return [Option(form(other, plural), (Repair(other, plural),), NAME)]


# By written form; the forms of names follow those of common nouns.
OPTIONS = [_options(f) for f in range(FORM_COUNT)] + [_name_options(f) for f in range(FORM_COUNT)]

"""Name the rule behind a repair, and say why in words that a learner can follow."""

from ..grammar import words as classes
from ..grammar.labelling import governor, modifying_word
from ..grammar.phrases import Phrase
from ..grammar.text import Text
from .repairs import Repair

_SINGLING_OUT = classes.word_set("same only first second third last next following main whole")
_WANTS_COUNT = classes.SINGULAR_DETERMINERS - {"this", "that", "every"} | classes.PLURAL_DETERMINERS

Explanation = tuple[str, str]  # the rule's name and the message


def explain(phrase: Phrase, text: Text, repair: Repair, label: str) -> Explanation:
    """A message calls the noun mass or count only when `label` does."""
    rule, message = _explain(phrase, text, repair, label)
    if text.is_misspelt(phrase.head):
        message += f" (“{text.words[phrase.head]}” is read as “{text.norms[phrase.head]}”.)"
    return rule, message


def singling_word(phrase: Phrase, text: Text) -> str:
    """A modifier that picks out one thing, and so calls for "the"."""
    for index in phrase.modifiers:
        if text.norms[index] in _SINGLING_OUT or text.tags[index] in ("JJS", "RBS"):
            return text.norms[index]
    return ""


def _explain(phrase: Phrase, text: Text, repair: Repair, label: str) -> Explanation:
    if phrase.proper:
        name = " ".join(text.raw[text.starts[phrase.body] : text.end(phrase.head)].split())
        verb = "takes" if repair.determiner == "the" else "does not take"
        return "name_article", f"The name “{name}” {verb} “the” here."
    noun = f"“{phrase.noun}”"
    word = modifying_word(phrase, text)
    if word.endswith("little") and repair.determiner != "few":
        word = phrase.determiner  # "little" is then an adjective
    written = _written_determiner(phrase, text, word)
    if label == "mass" and not repair.plural:
        is_mass = f"{noun} is a mass (uncountable) noun here, so"
        if phrase.plural:
            return "mass_plural", f"{is_mass} it has no plural."
        if phrase.determiner in ("a", "an") and repair.determiner != "the":
            return "a_with_mass", f"{is_mass} it does not take {written}."
        if word in _WANTS_COUNT and repair.determiner != "the":
            return "determiner_countability", f"{is_mass} it does not go with {written}."
    if phrase.plural and word in ("a", "an"):
        return "a_with_plural", f"{written} means one, so it does not go with a plural."
    if word in ("much", "less", "little", "a little") and repair.plural:
        message = (
            f"{written} measures an amount. For a number of things, use “{repair.determiner}”."
        )
        return "determiner_countability", message
    if phrase.plural and word in classes.SINGULAR_DETERMINERS | {"much", "less"}:
        return "determiner_number", f"{written} goes with a singular noun, not with a plural."
    if phrase.plural == repair.plural and repair.determiner is None and not repair.piece:
        return "determiner_number", "“this” means one. With a plural, use “these”."
    if not phrase.plural and word in classes.PLURAL_DETERMINERS:
        return "determiner_number", f"{written} means more than one, so it needs a plural noun."
    if repair.plural and not phrase.plural and governor(phrase, text) in classes.PARTITIVES:
        return "one_of", f"“{governor(phrase, text)} of” picks from a group, so the noun is plural."
    if repair.determiner is None:
        return _explain_number(phrase, text, repair, label, word)
    return _explain_article(phrase, text, repair, label)


def _explain_number(
    phrase: Phrase, text: Text, repair: Repair, label: str, word: str
) -> Explanation:
    noun = f"“{phrase.noun}”"
    if not repair.plural:
        return "wrong_number", f"In a context like this, {noun} is normally singular."
    if label == "count" and word in ("a lot of", "all", "enough", "sufficient"):
        return "determiner_number", f"{noun} is a count noun here, so it is plural after “{word}”."
    if label == "count" and not phrase.determiner:
        message = f"{noun} is a count noun here, so it needs a plural or an article."
        return "wrong_number", f"{message} Use the plural for such things in general."
    return "wrong_number", f"In a context like this, {noun} is normally plural."


def _explain_article(phrase: Phrase, text: Text, repair: Repair, label: str) -> Explanation:
    noun = f"“{phrase.noun}”"
    if repair.determiner in ("", "all"):
        if phrase.determiner not in ("the", "all the"):
            advice = "is normally plural, with" if repair.plural else "normally has"
            return "extra_article", f"In a context like this, {noun} {advice} no article."
        message = (
            f"“the” points to something particular. In a context like this, {noun} is normally"
        )
        number = " plural, and" if repair.plural and not phrase.plural else ""
        return "extra_article", f"{message}{number} used without it."
    if repair.determiner == "a" and text.norms[phrase.body] == "other":
        reason = "“an” and “other” make one word: “another”."
    elif repair.determiner == "a":
        reason = "Use “a” or “an” for one of many, or for something new to the reader."
    elif singling := singling_word(phrase, text):
        reason = f"“{singling}” picks out a particular one, so use “the”."
    elif phrase.head + 1 < phrase.sentence_end and text.norms[phrase.head + 1] == "of":
        reason = f"The words after “of” tell which {phrase.noun} is meant, so use “the”."
    else:
        reason = (
            f"In a context like this the reader knows which {phrase.noun} is meant, so use “the”."
        )
    if phrase.determiner not in ("", "all"):
        return "wrong_article", reason
    if label == "count" and not phrase.plural:
        reason = f"{noun} is a singular count noun here, so it needs an article. {reason}"
    return "missing_article", reason


def _written_determiner(phrase: Phrase, text: Text, word: str) -> str:
    if word == classes.NUMERAL:
        word = text.norms[phrase.quantifier]
    return f"“{word}”"

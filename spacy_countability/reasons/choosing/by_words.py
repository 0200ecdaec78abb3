"""Reasons that the changed words settle by themselves, whatever the noun means."""

from ...grammar import words as classes
from .. import vocabulary
from .by_countability import mass_noun
from .case import Case, Chooser, Said, said

_CONSONANT_SOUNDS = {"e": "y", "u": "y", "o": "w"}  # euro, unit, one
_DETERMINERS = classes.CENTRAL_DETERMINERS | classes.word_set(
    "both many several various numerous enough"
)
_PRONOUNS = classes.PERSONAL_PRONOUNS | classes.NOUN_LIKE_PRONOUNS - {"others"}
_QUESTION_WORDS = classes.word_set("why how what where when")
_AFTER_AT = classes.word_set("first last least most once all")
_NEVER_AFTER_ARTICLE = classes.word_set("TO IN CC MD")
_VERB_TAGS = classes.word_set("VB VBP VBZ VBD")
_SPANS = vocabulary.PERIODS | vocabulary.DAY_PARTS
_SIZES = classes.word_set("small large big great")
_DEMONSTRATIVE_SWAPS = {"this": "these", "that": "those", "these": "this", "those": "that"}


def _other(case: Case) -> Said | None:
    for at, old, new in case.swaps:
        if (old, new) == ("others", "other"):
            if case.word(at - 1) == "each":
                return said("fixed_phrase", usual="each other")
            return said("other", "or_owner" if case.tag(at + 1) == "NN" else "before_noun")
        if (old, new) == ("other", "others"):
            return said("other", "alone")
        if old == "another" and new in ("other", "others"):
            has_determiner = case.word(at - 1) in classes.CENTRAL_DETERMINERS
            return said("other", "after_determiner" if has_determiner else "plural")
        if (old, new) == ("other", "another"):
            return said("other", "joined" if case.dropped == "a" else "one_more")
    is_bare = not case.determiner and case.word(case.body) == "other" and case.label == "count"
    if is_bare and case.number and case.plural and not case.added:
        return said("other", "singular")
    if case.added == "a" and case.word(case.slot) == "other" and not case.number:
        return said("other", "joined" if case.dropped == "a" else "one_more")
    return None


def _sign_off(case: Case) -> Said | None:
    if any((old, new) == ("your", "yours") for _, old, new in case.swaps):
        word = case.word(case.swaps[0].at + 1)
        return said("fixed_phrase", usual=f"Yours {word}")
    return None


def _pair(case: Case) -> Said | None:
    is_paired = any(swap.new == "pair" for swap in case.swaps) and not case.number
    return said("always_plural", "pair") if is_paired else None


def _date(case: Case) -> Said | None:
    is_day = case.word(case.slot)[:1].isdigit() and case.word(case.slot + 1) == "of"
    return (
        said("time", "date", word=case.word(case.slot)) if is_day and case.added == "the" else None
    )


def _sound(case: Case) -> Said | None:
    if not case.dropped == case.added == "a" or case.swaps or len(case.finding.changes) > 1:
        return None
    words = case.text.words[case.slot : case.slot + 3]
    word = next((word for word in words if word[0].isalnum()), "")
    if not word:
        return None
    if case.word(case.slot - 1) == "a":
        return said("a_an", "vowel", word=word)
    if sound := _CONSONANT_SOUNDS.get(word[0].lower()):
        return said("a_an", "vowel_letter", word=word, sound=sound)
    return said("a_an", "consonant", word=word)


def _a_few(case: Case) -> Said | None:
    word = case.word(case.slot)
    if case.added != "a" or case.dropped or case.swaps or word not in ("few", "little"):
        return None
    if word == "few":
        return said("a_few", "few")
    if case.phrase is None or case.noun == "bit" or case.finding.rule == "a_little":
        return said("a_few", "slightly")
    return said("a_few", "little") if case.label == "mass" else None


def _two_determiners(case: Case) -> Said | None:
    if case.finding.rule == "double_determiner" or (case.dropped and not case.added):
        at = min(case.finding.changes)
        first, second = case.word(at), case.word(at + 1)
        if second == "such":
            return said("such_a", "order" if case.added else "before", word=first)
        if second not in (
            classes.CENTRAL_DETERMINERS | {"both"} if first == "the" else _DETERMINERS
        ):
            first, second = case.word(at - 1), first
            is_ruled = case.finding.rule == "double_determiner" and first in _DETERMINERS
            if not is_ruled:
                return None
        if first == second:
            return said("two_determiners", "twice", word=first)
        if second == "another" and first in ("a", "an"):
            return said("two_determiners", "another", word=first)
        if second in _DETERMINERS:
            return said("two_determiners", first=first, second=second)
    return None


def _no_noun(case: Case) -> Said | None:
    if not case.dropped or case.added or case.swaps:
        return None
    word = case.word(case.slot)
    if word in ("most", "one", "half") and case.word(case.slot + 1) == "of":
        return said("part_of_group", "no_article", word=word)
    if word == "most" and case.dropped == "the" and case.slot + 1 == case.head and case.plural:
        return said("part_of_group", "most")
    follows_verb = case.tag(case.slot - 2).startswith("VB")
    is_alone = case.tag(case.slot + 1) not in ("JJ", *classes.NOUN_TAGS)
    if word in vocabulary.PLACE_ADVERBS and follows_verb and is_alone:
        return said("no_noun", "place", word=word)
    has_object = case.word(case.slot + 1) in classes.POSSESSIVES | classes.ARTICLES
    is_gerund = case.lexicon.usual_tag(word) == classes.TAG_IDS["VBG"]
    if is_gerund and has_object and case.tag(case.slot - 2) == "IN":
        return said("no_noun", "verb", word=word)
    has_doer = case.word(case.slot - 3) in classes.SUBJECT_PRONOUNS - {"it", "there"}
    if is_gerund and is_alone and has_doer and case.lemma(case.slot - 2) == "be":
        return said("no_noun", word=word)  # "I was a walking"
    if _is_verb(case):
        return said("no_noun", word=word)
    if case.phrase:
        return None
    if word in _AFTER_AT and case.word(case.slot - 2) == "at":
        return said("fixed_phrase", usual=f"at {word}")
    if word == "all":
        return said("part_of_group", "no_article", word=word) if case.after == "of" else None
    if word in _PRONOUNS:
        return said("no_noun", "pronoun", word=word)
    if word in _QUESTION_WORDS:
        return said("no_noun", word=word)
    last = case.slot
    while case.word(last) in classes.DEGREE_ADVERBS:
        last += 1
    if case.tag(last).startswith("JJ") and not case.tag(last + 1).startswith(("NN", "JJ", "VBG")):
        return said("no_noun", "adjective", word=case.word(last))
    is_ruled = case.finding.rule.endswith("_without_noun") and case.word(last)
    is_no_noun = is_ruled or case.tag(case.slot) in _NEVER_AFTER_ARTICLE
    return said("no_noun", word=case.word(last)) if is_no_noun else None


def _is_verb(case: Case) -> bool:
    """The word after the article is usually a verb, and its tag or its subject agrees."""
    usual = case.lexicon.usual_tag(case.word(case.slot))
    has_subject = case.word(case.slot - 2) in classes.SUBJECT_PRONOUNS
    is_usually_verb = any(usual == classes.TAG_IDS[tag] for tag in _VERB_TAGS)
    is_never_noun = case.slot == case.head and not any(case.habits.uses(case.noun, "anywhere"))
    return is_usually_verb and (has_subject or is_never_noun or case.tag(case.slot) in _VERB_TAGS)


def _numbers(case: Case) -> Said | None:
    if case.dropped == "a" and not case.added and not case.swaps:
        word = case.word(case.slot)
        is_number = word in classes.NUMBER_WORDS - classes.LARGE_NUMBERS or word[:1].isdigit()
        is_counted = is_number and (case.plural or case.finding.rule == "a_with_plural")
        if is_counted or (word == "one" and not case.text.starts_compound(case.slot)):
            return said("singular_word", "number", word=case.word(case.slot - 1), number=word)
    if case.added == "a" and not case.dropped and case.word(case.slot) in classes.LARGE_NUMBERS:
        return None if case.number else said("number_word", "a", word=case.word(case.slot))
    if case.number and case.plural and _follows_a_half(case):
        return said("plural_word", word=case.quote(case.head - 4, case.head - 1))
    if case.number and case.noun in vocabulary.ROUND_NUMBERS:
        if case.plural:
            return said("number_word", "inexact", is_whole=True)
        if case.tag(case.head - 1) == "CD" or case.word(case.head - 1) in _DETERMINERS | {"few"}:
            return said("number_word", "exact", word=case.word(case.head - 1))
    return None


def _follows_a_half(case: Case) -> bool:
    """ "two and a half years"."""
    words = [case.word(case.head - back) for back in (3, 2, 1)]
    return words == ["and", "a", "half"] and case.tag(case.head - 4) == "CD"


def _a_lot(case: Case) -> Said | None:
    if (case.noun, case.after) == ("lot", "of") and (case.number or case.was_plural):
        return said("fixed_phrase", "lots")
    last = case.slot + (case.word(case.slot) in _SIZES)
    has_of = case.word(last + 1) == "of"
    if case.dropped and not case.added and case.word(case.slot) in ("plenty", "part") and has_of:
        return said("fixed_phrase", usual=f"{case.word(last)} of")
    if case.added != "a" or case.lemma(last) not in vocabulary.QUANTITIES:
        return None
    if (has_of and not case.offers("the")) or case.word(last) in ("lot", "bit"):
        size = f"{case.word(case.slot)} " * (last > case.slot)
        return said("fixed_phrase", usual=f"a {size}{case.lemma(last)}{' of' * has_of}")
    return None


def _all(case: Case) -> Said | None:
    if case.number and case.mended(case.start, case.head) == "all the time":
        return said("fixed_phrase", usual="all the time")
    if case.number and not case.plural and case.word(case.head - 1) == "all":
        return said("time", "all", word=case.noun) if case.noun in _SPANS else None
    if case.word(case.slot - 1 - bool(case.dropped)) != "all" or case.number:
        return None
    word = case.word(case.slot)
    if (case.added, word) == ("the", "time"):
        return said("fixed_phrase", usual="all the time")
    if case.dropped and not case.added and word in _SPANS:
        return said("time", "all", word=word)
    return None


def _kind_of(case: Case) -> Said | None:
    at = min(case.finding.changes)
    kind = next((i for i in (at, at + 1, at + 2) if case.lemma(i) in vocabulary.KINDS), -1)
    if kind >= 0 and case.word(kind + 1) == "of" and case.swaps and not case.changes_article:
        changed = {swap.at for swap in case.swaps}
        if case.number and case.number.at == kind and case.plural:
            word = case.word(kind - 1)
            if kind - 1 not in changed and word in classes.PLURAL_DETERMINERS | {"all"}:
                return said("kind_of", "after_plural", word=word)
            if kind - 1 in changed:
                return said("kind_of", "together")
    if case.lemma(case.start - 2) in vocabulary.KINDS and case.before == "of":
        words = case.quote(case.start - 2, case.start - 1).lower()
        if case.dropped and not case.added and not case.number:
            return said("kind_of", "no_article", words=words)
        is_one_kind = case.word(case.start - 2) in vocabulary.KINDS
        if (
            case.number
            and case.plural != is_one_kind
            and not case.habits.is_never_plural(case.noun)
        ):
            return said("kind_of", "plural" if case.plural else "singular", words=words)
    return None


def _noun_modifier(case: Case) -> Said | None:
    number = case.number
    if number is None or case.finding.repair:
        return None
    is_before_noun = case.tag(number.at + 1) in classes.NOUN_TAGS
    if case.plural:
        keeps_s = is_before_noun and number.new in vocabulary.PLURAL_MODIFIERS
        return said("noun_modifier", "plural") if keeps_s else None
    phrase = case.finding.phrase
    is_inside = number.at < phrase.head if phrase else is_before_noun
    if not (is_inside or case.finding.rule == "plural_modifier"):
        return None
    return said("noun_modifier")


def _quantity(case: Case) -> Said | None:
    """ "less people", "too much cars", "a few amount"."""
    for at, old, new in case.swaps:
        if case.number:
            break
        if (old, new) in (("less", "little"), ("fewer", "few")):
            return said("much_many", "comparing", word=old, better=new)
        if old in vocabulary.AMOUNT_WORDS and new in vocabulary.NUMBER_OF_WORDS:
            return said("much_many", "number", word=old, better=new)
        if old in vocabulary.NUMBER_OF_WORDS and new in vocabulary.AMOUNT_WORDS:
            if found := mass_noun(case):
                return found
            return said("much_many", "amount", word=old, better=new)
        if old in vocabulary.NUMBER_OF_WORDS | vocabulary.AMOUNT_WORDS and new in _SIZES:
            return said("much_many", "size", word=old, better=new)
        if _DEMONSTRATIVE_SWAPS.get(old) == new:
            if case.tag(at + 1) in classes.FINITE_TAGS and not case.text.is_glued(at + 1):
                message = "plural" if new in classes.PLURAL_DETERMINERS else "singular"
                return said("verb_agreement", message, verb=case.word(at + 1), head=old, noun=new)
            if new in classes.PLURAL_DETERMINERS:
                return said("singular_word", "demonstrative", word=old, better=new)
            if case.phrase and case.habits.never_takes_a(case.noun):
                return said("mass_noun", "demonstrative", word=old, better=new)
            return said("plural_word", "demonstrative", word=old, better=new)
    return None


CHOOSERS: tuple[Chooser, ...] = (
    _other, _two_determiners, _sound, _a_few, _no_noun, _numbers, _a_lot, _all, _kind_of,
    _noun_modifier, _quantity, _sign_off, _pair, _date,
)  # fmt: skip

"""Why a noun should be singular, or plural."""

from ...grammar import words as classes
from ...grammar.agreement import agreeing_verbs, is_plural_verb
from .. import vocabulary
from ..nouns import is_always_plural
from .by_countability import mass_noun, plainly_mass_noun, written_determiner
from .case import Case, Chooser, Said, said
from .for_no_article import by_means
from .phrases import fixed_phrase, idiom, is_often_bare, linking_phrase, usual_collocation

_SEVERAL = classes.word_set("all some enough any no") | {"a lot of", "all the"}
_SEVERAL_MODIFIERS = classes.word_set("more most various numerous")
_PLURAL_SUBJECTS = classes.word_set("these those they we")
_FOR_SEVERAL = {"this": "these", "that": "those", "another": "other"}


def _irregular_plural(case: Case) -> Said | None:
    """Where the writer meant a plural, and formed it wrongly."""
    assert case.number
    _, old, new = case.number
    is_ruled = case.finding.rule == "irregular_plural"
    is_unchanging = old == f"{new}s" and case.label != "mass" and case.habits.keeps_its_form(new)
    if is_unchanging and case.determiner not in classes.SINGULAR_DETERMINERS:
        return said("irregular_plural", "unchanged")
    if not is_ruled and not (case.was_plural and case.plural):
        return None
    singular = case.lexicon.singulars.get(new, new)
    if singular != new and old == f"{new}s":
        return said("irregular_plural", "already")
    if singular != new:
        return said("irregular_plural", singular=singular)
    if case.habits.keeps_its_form(new) or new not in case.lexicon.singulars:
        return said("irregular_plural", "unchanged")
    return said("irregular_plural", "already")


def _always_plural(case: Case) -> Said | None:
    assert case.number
    noun = case.lexicon.singulars.get(case.number.new, case.noun)  # "scissors" is its own
    if case.plural and is_always_plural(noun, case.habits):
        message = "pair" if case.expressions.comes_in_pairs(noun) else "plain"
        message = "one" if case.number.new in vocabulary.ONE_WITH_S else message
        return said("always_plural", message, is_whole=case.dropped == "a")
    return None


def _after_determiner(case: Case) -> Said | None:
    word = written_determiner(case)
    keeps_word = not case.changes_article and all(
        swap.at >= case.head or swap.at < case.start for swap in case.swaps
    )
    if not keeps_word:
        return None
    if case.determiner == classes.NUMERAL and not _is_number(word):
        return None  # the tagger took an unknown word for a number
    if case.plural and case.determiner in classes.PLURAL_DETERMINERS:
        is_a_few = word == "few" and case.word(case.start) == "a"
        message = "or_change" if case.offers("this", "that") else "plain"
        return said("plural_word", message, word="a few" if is_a_few else word)
    if not case.plural and case.determiner in classes.SINGULAR_DETERMINERS:
        if word in _FOR_SEVERAL:
            return said("singular_word", "or_change", word=word, better=_FOR_SEVERAL[word])
        return said("singular_word", "or_drop" if word in ("a", "an") else "plain", word=word)
    if not case.plural and case.determiner == "any" and case.label == "count":
        return said("singular_word", "any")
    if not case.plural and case.determiner in vocabulary.AMOUNT_WORDS:
        return said("much_many", "singular", word=word)
    return None


def _is_number(words: str) -> bool:
    last = words.replace("-", " ").rpartition(" ")[2]
    return last in classes.NUMBER_WORDS | {"one"} or last[:1].isdigit()


def _in_group(case: Case) -> Said | None:
    word = case.governor
    if not case.plural:
        return None
    is_counted = word in classes.NUMBER_WORDS - classes.LARGE_NUMBERS
    if word in classes.PARTITIVES or is_counted:
        return said("one_of", word=word)
    if word in ("pair", "pairs") and not is_always_plural(case.noun, case.habits):
        return said("plural_word", "pair")
    if word and case.lemma(case.start - 2) in vocabulary.GROUPS | vocabulary.ROUND_NUMBERS:
        article = "a " * (case.word(case.start - 3) == "a")
        return said("plural_word", word=f"{article}{word} of")
    return None


def _after_quantity(case: Case) -> Said | None:
    if not case.plural or case.changes_article:
        return None
    if case.determiner in vocabulary.AMOUNT_WORDS:
        better = next((swap.new for swap in case.swaps if swap.old == case.determiner), "")
        return said("much_many", "things", word=case.determiner, better=better) if better else None
    if case.determiner == "any" and case.label == "count":
        return said("plural_word", "any")
    word = written_determiner(case) if case.determiner in _SEVERAL - {"no", "any"} else ""
    if not case.determiner:
        first = case.word(case.body)
        is_graded = first in ("more", "most") and case.tag(case.body + 1) == "JJ"
        word = first if first in _SEVERAL_MODIFIERS and not is_graded else ""
        word = word or (f"{case.governor} of" if case.governor in ("most", "some", "all") else "")
    elif case.determiner in classes.POSSESSIVES | {"the"}:
        word = f"{case.governor} of" if case.governor in ("most", "some", "all") else ""
        word = word or "all" * (case.before == "all")
    if not word and case.governor in vocabulary.LOTS:
        word = "a lot of" if case.governor.endswith("lot") else f"{case.governor} of"
    if word:
        return said("plural_word", "count" if case.label == "count" else "several", word=word)
    return None


def _verb(case: Case) -> Said | None:
    """Only a verb right beside its subject: further off, it may belong to another noun."""
    if case.phrase is None:
        return None
    before = case.phrase.outer - 1
    if case.plural and case.word(before - 1) in _PLURAL_SUBJECTS and case.before == "be":
        return said("verb_agreement", "subject", words=case.quote(before - 1, before).lower())
    is_object = case.tag(before) in ("IN", "VBG") and case.word(before) not in classes.SUBORDINATORS
    earlier = case.text.tags[case.low : before]
    is_joined = case.word(before) == "and" and earlier and classes.FINITE_TAGS.isdisjoint(earlier)
    is_listed = case.word(before) == "and" and case.tag(before - 1) in classes.NOUN_TAGS
    if is_object or is_joined or (is_listed and not case.determiner):
        return None
    for verb in agreeing_verbs(case.phrase, case.text):
        is_beside = verb < case.start or {*case.text.tags[case.head + 1 : verb]} <= {"RB"}
        is_kept = verb not in case.finding.changes
        if is_beside and is_kept and is_plural_verb(case.text, verb) == case.plural:
            first = verb - case.text.is_glued(verb)  # "there's"
            last = verb + (case.word(verb + 1) == "n't")
            message = "plural" if case.plural else "singular"
            return said("verb_agreement", message, verb=case.quote(first, last).lower())
    return None


def _bare_singular(case: Case) -> Said | None:
    if not case.plural or case.determiner or case.added or case.label != "count":
        return None
    message = "either" if is_often_bare(case) else "plain"
    return said("general_plural", message, head=case.whole_head)


def _usual_with_others(case: Case) -> Said | None:
    """A usual phrase that is no more than the fix explains nothing."""
    found = usual_collocation(case)
    return found if found and found.words["usual"] != case.mended(case.start, case.head) else None


def _in_list(case: Case) -> Said | None:
    """ "my suggestion and comments": the one determiner serves both nouns."""
    other = case.head + 2
    if case.plural and case.after in ("and", "or") and case.tag(other) == "NNS":
        return said("general_plural", "list", other=case.shown(other))
    return None


def _never_plural(case: Case) -> Said | None:
    """Where no label says that the noun is uncountable, the corpus can still say this much."""
    is_unused = case.habits.never_takes_a(case.noun) or case.habits.is_never_plural(case.noun)
    if not case.plural and case.label != "mass" and is_unused:
        return said("mass_noun", "unlabelled_plural")
    return None


def _things_in_general(case: Case) -> Said | None:
    if case.plural and case.dropped and not case.added:
        message = "instead_or_a" if case.offers("a", "an") else "instead"
        return said("general_plural", message, is_whole=True, word=case.determiner)
    return None


CHOOSERS: tuple[Chooser, ...] = (
    _irregular_plural, fixed_phrase, linking_phrase, plainly_mass_noun, _never_plural,
    _after_determiner, _in_group, _always_plural, by_means, _after_quantity, _verb, idiom,
    _bare_singular, _usual_with_others, _things_in_general, _in_list, mass_noun,
)  # fmt: skip

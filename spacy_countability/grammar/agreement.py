"""Find the verbs that agree with a noun phrase, so that a change of number can carry them along."""

from . import words as classes
from .inflection import add_s, match_case
from .labelling import governor
from .phrases import Phrase
from .text import Text

_REACH = 14
_TRANSPARENT = classes.word_set("all some most lot lots plenty half rest none")  # "all of it is"
_CLAUSE_OPENERS = classes.word_set(
    ', ; : " ( - – — when where why how since as after before until once'
)
_ADVERB_TAGS = ("RB", "RBR", "RBS")
_PHRASE_TAGS = classes.NOUN_TAGS | classes.word_set("DT PRP$ JJ POS CD")
_MAIN_VERBS = {"do": ("VB", "VBP"), "have": ("VBN", "VBD"), "be": ("VBG",)}


def agreeing_verbs(phrase: Phrase, text: Text) -> list[int]:
    """The verbs that show the phrase's number, in text order."""
    start = phrase.outer
    if governor(phrase, text) in _TRANSPARENT:
        start -= 2 + (start - 3 >= phrase.sentence_start and text.norms[start - 3] in ("a", "the"))
    if phrase.head + 1 < phrase.sentence_end and text.tags[phrase.head + 1] == "POS":
        return []
    before = _skip_adverbs(text, start - 1, phrase.sentence_start - 1, -1)
    verbs = _verb_before(text, before, phrase.sentence_start)
    is_subject = not verbs and _opens_clause(text, before, phrase)
    verbs += _verbs_after(text, phrase, is_subject)
    return [verb for verb in verbs if is_plural_verb(text, verb) is not None]


def is_plural_verb(text: Text, index: int) -> bool | None:
    """None for a verb that does not show number."""
    norm, tag = text.norms[index], text.tags[index]
    if tag == "VBZ" or norm == "was":
        return False
    if tag == "VB" and norm != "be" and _follows_conjunction(text, index):
        return True  # taggers take the last verb of "they are cheap and work" for an infinitive
    return True if norm == "were" or (tag == "VBP" and norm not in ("am", "'m")) else None


def conjugate(text: Text, index: int, plural: bool) -> str:
    norm = text.norms[index]
    if plural:
        verb = classes.SINGULAR_VERBS.get(norm) or text.lemmas[index]
    else:
        verb = classes.PLURAL_VERBS.get(norm) or (
            norm + "es" if norm.endswith("go") else add_s(norm)
        )
    return f" {verb}" if norm.startswith("'") else match_case(verb, text.words[index])


def _skip_adverbs(text: Text, index: int, stop: int, step: int) -> int:
    while (
        index != stop
        and text.tags[index] in _ADVERB_TAGS
        and text.norms[index] not in ("there", "here")
    ):
        index += step
    return index


def _verb_before(text: Text, index: int, low: int) -> list[int]:
    """In "there is X", "is there X", "there has been X" and the question "is X ...?"."""
    if index < low:
        return []
    if text.norms[index] == "there":
        return [index - 1] if index > low and text.lemmas[index - 1] == "be" else []
    if text.norms[index] == "been":
        index = _skip_adverbs(text, index - 1, low - 1, -1)
    if index < low or text.lemmas[index] not in classes.AUXILIARIES:
        return []
    earlier = _skip_adverbs(text, index - 1, low - 1, -1)
    if earlier < low:
        is_question = text.lemmas[index] == "be" or text.tags[index] != "VB"
        return [index] if is_question and earlier == index - 1 else []
    return (
        [index] if text.norms[earlier] in ("there", "here") or text.tags[earlier] == "WRB" else []
    )


def _opens_clause(text: Text, before: int, phrase: Phrase) -> bool:
    if before < phrase.sentence_start:
        return True
    norm, tag = text.norms[before], text.tags[before]
    if tag == "CC":  # after another noun, the two are one subject or one object
        earlier = text.tags[phrase.sentence_start : before]
        return norm == "but" or not earlier or not classes.FINITE_TAGS.isdisjoint(earlier)
    if norm in classes.SUBORDINATORS or norm in _CLAUSE_OPENERS:
        return True
    if tag in ("IN", "TO", "VBG") or _is_inside_subject(text, before, phrase.sentence_start):
        return False
    # "I think computers are ...", "Last week the teachers of my school were ..."
    end = phrase.sentence_end
    following = _skip_adverbs(text, phrase.head + 1, end, 1)
    while following < end and text.tags[following] == "IN":
        if text.norms[following] in _CLAUSE_OPENERS | classes.SUBORDINATORS:
            return False
        following = _skip_phrase(text, following + 1, end)
    return following < end and text.tags[following] in classes.FINITE_TAGS


def _is_inside_subject(text: Text, verb: int, low: int) -> bool:
    """In "people who give advice are kind", the last verb belongs to an earlier noun."""
    index = verb
    while index >= low and text.tags[index].startswith(("VB", "MD", "TO", "RB")):
        index -= 1
    if index < low:
        return text.tags[low] == "TO" and verb > low
    return index < verb and text.norms[index] in classes.RELATIVE_PRONOUNS


def _skip_phrase(text: Text, index: int, end: int) -> int:
    while index < end and text.tags[index] in _PHRASE_TAGS:
        index += 1
    return index


def _verbs_after(text: Text, phrase: Phrase, is_subject: bool) -> list[int]:
    verbs = []
    end = min(phrase.sentence_end, phrase.head + _REACH)
    first = phrase.head + 1 + (phrase.head + 1 < end and text.norms[phrase.head + 1] == ",")
    if first < end and text.norms[first] in classes.RELATIVE_PRONOUNS:
        verb = _skip_adverbs(text, first + 1, end, 1)
        if verb < end and text.tags[verb] in classes.FINITE_TAGS:
            verbs.append(verb)
    inner_clauses = 0
    for index in range(phrase.head + 1, end) if is_subject else ():
        norm, tag = text.norms[index], text.tags[index]
        if tag in classes.FINITE_TAGS:
            if not inner_clauses:
                if _has_later_subject(text, index, phrase.sentence_end):
                    break
                return [*verbs, index, *_coordinated(text, index, phrase.sentence_end)]
            inner_clauses = 0
        elif norm in classes.RELATIVE_PRONOUNS or norm in classes.SUBJECT_PRONOUNS:
            if text.norms[index - 1] == "," and norm in classes.SUBJECT_PRONOUNS:
                break
            inner_clauses = 1
        elif (
            (tag == "CC" and index == phrase.head + 1)
            or norm in ";:"
            or norm in classes.SUBORDINATORS
        ):
            break
    return verbs


def _has_later_subject(text: Text, verb: int, end: int) -> bool:
    """In "how much money do you have", the verb agrees with what follows it."""
    first = _skip_adverbs(text, verb + 1, end, 1)
    if text.lemmas[verb] not in classes.AUXILIARIES or first == end:
        return False
    if text.norms[first] in classes.SUBJECT_PRONOUNS - {"there", "it"}:
        return True
    last = _skip_phrase(text, first + (text.norms[first] == "it"), end)
    main_verbs = _MAIN_VERBS[text.lemmas[verb]]
    is_question = text.norms[end - 1] == "?"
    return (
        is_question
        and first < last
        and (text.lemmas[verb] == "do" or text.tag_at(last) in main_verbs)
    )


def _coordinated(text: Text, verb: int, end: int) -> list[int]:
    """The second verb of "it is cheap and works well"."""
    for index in range(verb + 1, min(end, verb + _REACH)):
        if text.tags[index] in classes.FINITE_TAGS or text.tags[index] == "VB":
            is_alike = is_plural_verb(text, index) == is_plural_verb(text, verb)
            if _follows_conjunction(text, index) and is_alike:
                return [index, *_coordinated(text, index, end)]
            break
    return []


def _follows_conjunction(text: Text, verb: int) -> bool:
    before = _skip_adverbs(text, verb - 1, -1, -1)
    return before >= 0 and text.tags[before] == "CC"

"""Find noun phrases from words and Penn tags. One finder serves training and prediction."""

import re
from dataclasses import dataclass
from itertools import pairwise

from . import words as classes
from .lexicon import Lexicon
from .memo import Memo
from .text import Text
from .words import TaggedWord

# A text is first spelled as a string with one letter for each word:
#   N noun   P proper noun   J adjective   V past participle   G -ing form   C cardinal
#   D central determiner   Q quantifier   R adverb of degree   L adverb in -ly   S genitive 's
#   - hyphen   & and, or   , comma   " quotation mark   v other verb   p preposition   . the rest
_TAG_CODES = {
    **dict.fromkeys(("NN", "NNS"), "N"),
    **dict.fromkeys(("NNP", "NNPS"), "P"),
    **dict.fromkeys(("JJ", "JJR", "JJS", "AFX", "$"), "J"),
    **dict.fromkeys(("VB", "VBD", "VBP", "VBZ"), "v"),
    **dict.fromkeys(("IN", "TO"), "p"),
    **{"VBN": "V", "VBG": "G", "CD": "C", "POS": "S", "``": '"', "''": '"'},
}
_WORD_CODES = {
    "-": "-", "/": "-", "and": "&", "or": "&", "but": "&", ",": ",", '"': '"', "per": "p",
}  # fmt: skip
_DETERMINER_TAGS = ("DT", "PRP$", "WDT", "WP$", "WP", "PDT")
_NOT_A_COUNT = re.compile(r"1[5-9]\d\d|20\d\d|\d.*[a-z:].*")  # years, "20th", "9:30"
_IN_DOUBT = re.compile(r"-|G(?=N)|(?<=[C-])N(?=JJ*N)|(?<=J)C(?![CJNP-])")
_DIMENSIONS = classes.word_set("old long high tall wide deep")
_LONGEST = 12  # words before the head


@dataclass(slots=True)
class Phrase:
    """A noun phrase up to its head. Numbers index the words of a `Text`; -1 means absent."""

    outer: int  # the start, counting a possessor or "a lot of"
    start: int
    body: int  # after the central determiner: where an article would go before
    head: int
    central: int  # "the", "my", "this", "each"
    quantifier: int  # "many", "three"
    modifiers: list[int]
    determiner: str  # the one that decides the number; "" if there is none
    noun: str  # the head's lemma
    plural: bool
    proper: bool
    sentence_start: int
    sentence_end: int


def find_phrases(text: Text, lexicon: Lexicon) -> list[Phrase]:
    codes = _encode(text, lexicon)
    nouns = codes.replace("P", "N")
    phrases: list[Phrase] = []
    for low, high in pairwise(text.sentences):
        found = []
        head = high
        while (head := nouns.rfind("N", low, head)) >= 0:
            if head + 1 < high and codes[head + 1] == "-":
                continue
            found.append(_phrase_at(head, low, high, codes, text, lexicon))
            head = found[-1].start
        found.reverse()
        for possessor, phrase in pairwise(found):
            if phrase.start == possessor.head + 2 and codes[possessor.head + 1] == "S":
                phrase.outer = possessor.outer
        phrases += found
    return phrases


def _code(word: TaggedWord) -> str:
    norm, tag = word.norm, word.tag
    if norm in classes.CENTRAL_DETERMINERS and (tag in _DETERMINER_TAGS or norm == "the"):
        return "D"
    if norm in classes.QUANTIFIERS:
        return "Q"
    if norm in classes.NUMBER_WORDS:
        return "C"
    if tag in ("RB", "RBR", "RBS"):
        return "R" if norm in classes.DEGREE_ADVERBS else "L" if norm.endswith("ly") else "."
    code = _WORD_CODES.get(norm) or _TAG_CODES.get(tag, ".")
    if norm == "such" or norm in classes.NOUN_LIKE_PRONOUNS:
        return "."  # an article follows "such", so it stands outside the phrase
    if code in "NP" and norm in classes.NOUN_LIKE_ADVERBS:
        return "."
    if code in "NP" and norm != "%" and not any(map(str.isalpha, norm)):
        return "."
    return code


_CODES: Memo[TaggedWord, str] = Memo(_code)


def _encode(text: Text, lexicon: Lexicon) -> str:
    codes = _CODES.map(text.tagged)
    for match in _IN_DOUBT.finditer("".join(codes)):
        at = match.start()
        if codes[at] == "-" and not (text.is_glued(at) and text.is_glued(at + 1)):
            codes[at] = "."  # a dash
        elif codes[at] == "G" and _is_in_compound(at, codes, text, lexicon):
            codes[at] = "N"
        elif codes[at] == "C" and text.norms[at] == "one":
            codes[at] = "N"  # "a cheaper one"
        elif codes[at] == "N" and text.norms[at + 1] in _DIMENSIONS:
            codes[at] = "J"  # "a nine year old boy"
    return "".join(codes)


def _is_in_compound(at: int, codes: list[str], text: Text, lexicon: Lexicon) -> bool:
    """An -ing form that is really a noun: "rock climbing equipment", "to shopping mall"."""
    norm = text.norms[at]
    if at and codes[at - 1] == "N":
        return lexicon.is_compound(text.norms[at - 1], norm)
    is_progressive = at > 0 and text.lemmas[at - 1] == "be"
    return not is_progressive and lexicon.is_compound(norm, text.lemmas[at + 1])


def _phrase_at(head: int, low: int, high: int, codes: str, text: Text, lexicon: Lexicon) -> Phrase:
    norms = text.norms
    body = _body_start(head, max(low, head - _LONGEST), codes, text, lexicon)
    before = codes[body - 1] if body > low else "."
    central = body - 1 if before == "D" else -1
    determiner = norms[central] if central >= 0 else classes.GENITIVE if before == "S" else ""
    start = outer = central if central >= 0 else body
    modifiers = list(range(body, head))
    quantifier = _quantifier(body, head, determiner, codes, text) if modifiers else -1
    if quantifier >= 0:
        modifiers = [at for at in modifiers if at > quantifier or codes[at] not in "CQ"]
        determiner = _quantifier_name(quantifier, body, codes, norms)
    elif start > low and norms[start - 1] in classes.PREDETERMINERS:
        if text.tags[start - 1] in _DETERMINER_TAGS and determiner in ("", "the"):
            start = outer = start - 1
            determiner = f"{norms[start]} {determiner}".strip()
    elif not determiner and start - 2 >= low and norms[start - 1] == "of":  # noqa: SIM102
        if norms[start - 2] in classes.QUANTITY_NOUNS:
            outer = start - 3 if start - 3 >= low and norms[start - 3] == "a" else start - 2
            determiner = "a lot of"
    proper = codes[head] == "P"
    singular = None if proper else lexicon.singular(norms[head], text.tags[head])
    plural = singular is not None or text.tags[head] == "NNPS"
    return Phrase(
        outer, start, body, head, central, quantifier, modifiers, determiner,
        singular or norms[head], plural, proper, low, high,
    )  # fmt: skip


def _body_start(head: int, low: int, codes: str, text: Text, lexicon: Lexicon) -> int:
    """Walk left over modifiers. Doubtful ones count only if a determiner comes before them."""
    at = sure = head
    doubtful = False
    while at > low:
        code, following = codes[at - 1], codes[at]
        if code in "DS":
            is_pronoun = text.norms[at - 1] in ("this", "that") and text.tags[head] == "NNS"
            return sure if is_pronoun and following == "G" else at  # "fix this using iterators"
        if code == "-" and at - 2 >= low:
            at -= 1
        elif code == "N":
            in_compound = at + 1 < head and codes[at + 1] == "-"
            if following != "N" or codes[head] == "P" or in_compound:
                break
            if not _joins(at - 1, text, lexicon):
                break
        elif code == "P":
            doubtful |= following not in "NP"
        elif code in "RL":
            if following not in "JVGRLQ,":
                break
            doubtful |= code == "L" or following == "Q" or text.norms[at - 1] in ("so", "too")
        elif code in "VG":
            doubtful |= code == "G" or not _opens_phrase(at - 1, low, codes, text)
        elif code in "&,":
            joins_adjectives = at - 2 >= low and codes[at - 2] in "JVG," and following in "JRVG&"
            is_repetition = at - 2 >= low and codes[at - 2] == following == "R"  # "very, very"
            if not (joins_adjectives or is_repetition):
                break
            if code == "," and not is_repetition:
                doubtful |= not _opens_phrase(at - 2, low, codes, text)
        elif code == '"':
            doubtful = True
        elif code not in "JCQ":
            break
        at -= 1
        if not doubtful and code not in "&,":
            sure = at
    return sure


def _joins(modifier: int, text: Text, lexicon: Lexicon) -> bool:
    """Whether a noun modifies the next one. A plural mostly ends its phrase instead."""
    norm = text.norms[modifier]
    singular = lexicon.singular(norm, text.tags[modifier])
    if singular is None or lexicon.can_modify(norm):
        return True
    if modifier and text.norms[modifier - 1] in ("a", "an") and text.tags[modifier + 1] == "NN":
        return True  # "a comments box"
    following = text.lemmas[modifier + 1]
    return following != "person" and lexicon.is_compound(singular, following)


def _opens_phrase(at: int, low: int, codes: str, text: Text) -> bool:
    """Whether a word follows a preposition or a main verb, so that it must be a modifier."""
    if at <= low or codes[at - 1] not in "pvVG":
        return False
    return text.lemmas[at - 1] not in classes.AUXILIARIES and text.lemmas[at - 1] != "get"


def _quantifier(body: int, head: int, central: str, codes: str, text: Text) -> int:
    """The quantifier or cardinal nearest the head that counts the head itself."""
    for at in range(head - 1, body - 1, -1):
        if codes[at] not in "CQ":
            continue
        norm, following = text.norms[at], codes[at + 1]
        if following == "-" or text.norms[at + 1] == "%":
            continue  # "a three-week trip"
        if codes[at] == "Q":
            is_adverb = norm in ("much", "less") and following in "JRLV"
            is_adverb &= norm == "less" or text.tags[at + 1] != "JJ" or bool(central)
            if not is_adverb and not (norm == "enough" and at > body):
                return at
        elif not _NOT_A_COUNT.fullmatch(norm) and "$" not in text.tags[body:at]:
            # In "a five star hotel" and "two weeks holiday" the cardinal counts a modifier.
            units = text.tags[at + 1 : head]
            is_measure = "NN" in units and (central in ("a", "an") or units[-1] == "JJ")
            return -1 if is_measure or "NNS" in units[:1] or codes[head] == "P" else at
    return -1


def _quantifier_name(at: int, body: int, codes: str, norms: list[str]) -> str:
    if codes[at] == "Q":
        return norms[at]
    is_one = norms[at] in ("one", "1") and (at == body or codes[at - 1] not in "C-")
    return "one" if is_one else classes.NUMERAL

"""Rules about neighbouring words. To add one, add a line; `patterns.py` explains the notation."""

from collections.abc import Iterable

from ...grammar import words as classes


def _any(words: Iterable[str]) -> str:
    return "|".join(sorted(words))


A, ARTICLE = "a|an&<article>", "a|an|the&<article>"
NOUN = "NN|NNS"
MODIFIERS = "JJ|JJR|JJS|VBN|RB|NN*"
VERB = _any(classes.FINITE_TAGS)
STOP = ".|IN|TO|END"
PAUSE = f"{STOP}|,|CC|RB|WRB"
WHOLE = "<lower>&!<in_compound>"
LARGE = _any(classes.LARGE_NUMBERS)
LARGES = _any(word + "s" for word in classes.LARGE_NUMBERS)
DEGREE = _any(classes.DEGREE_ADVERBS)
OTHER_DETERMINER = "this|these|those|each|every|another|any|some|" + _any(classes.POSSESSIVES)
DECADE = _any(f"{year}s" for year in range(1700, 2100, 10))
TIMES = "seconds|minutes|hours|days|weeks|months|years"
KIND = "kind|sort|type"
UNION = "usa|u.s.a|u.s.a.|uk|u.k|u.k.|ussr|uae"  # as initials, which the corpus mostly spells out

# Wrong however the sentence is read, as a misspelling is.
SETTLED_RULES = {
    "double_determiner": (f"the another=other {MODIFIERS} !-",),
    "the_without_noun": (f"END|, your=yours {_any(classes.SIGN_OFFS)} END|,|.|NNP",),
    "a_with_plural": (f"{A}=a_pair_of JJ* <paired> !{NOUN}|VB|VBP|-",),
    "plural_modifier": (
        f"{_any(classes.NUMBER_WORDS)} {LARGES}=singular of= JJ* NNS",
        f"{A} CD - years|months=singular - old",
    ),
    "a_with_mass": (f"END|, what {A}= JJ|RB* NN&<never_counted> !{NOUN}",),
    "determiner_countability": (
        "a|very few=small amount|quantity|number of",
        "!a|very few=a_small amount|quantity|number of",
        f"very|too less=little JJ* NN !{NOUN}",
    ),
    "wrong_number": (
        "several|many|some|few other=others .|,|MD|VBD|are|have|do",
        f"these|those {KIND}=plural of JJ* NNS",
        f"one|CD and a half NN&<counted>=plural !{NOUN}|JJ|-",
        f"tens|hundreds of {LARGE}=plural_of JJ* NNS",
        f"{A}= JJ* <plural_only>&NN=plural !{NOUN}|-",
    ),
}

# These depend on a reading, so the context network has its say.
RULES = {
    "double_determiner": (
        f"the&<article>= {_any(classes.POSSESSIVES)}&{WHOLE} {MODIFIERS} {NOUN}",
        f"{ARTICLE}= {OTHER_DETERMINER}&{WHOLE} {MODIFIERS} {NOUN}",
        f"{ARTICLE}= {ARTICLE}&{WHOLE} {MODIFIERS} {NOUN}",
        # "her" and "his" are also pronouns, and "its" is often meant as "it's".
        f"my|your|our|their {ARTICLE}&<lower>= {MODIFIERS} {NOUN}",
        f"{A}= many|several|various|numerous&{WHOLE} {MODIFIERS} NNS",
        f"{A}= enough&{WHOLE} {MODIFIERS} {NOUN}",
        f"{ARTICLE}= both JJ* NNS !CC",
        f"{A}= such=#_a JJ|RB* NN&!<never_counted> !{NOUN}",
        f"{A}= such&<lower> {ARTICLE}? {MODIFIERS} {NOUN}",
    ),
    "the_without_noun": (
        f"the&<article>= you|he|she|we|they|me|him|them&{WHOLE}",
        f"the&<article>= why|how|what|where|when {_any(classes.SUBJECT_PRONOUNS)}",
        "!@make|@get !@make|@get !@make|@get the&<article>= most of",
        "the&<article>= one of the JJS|RBS",
    ),
    "a_without_noun": (
        f"{A}= you|he|she|we|they|me|him|them&{WHOLE}",
        f"{A}= one of the|{OTHER_DETERMINER}",
        f"@be RB? {A}= {DEGREE}* JJ&!<also_noun>|little|first|{_any(classes.QUANTIFIERS)} {STOP}",
    ),
    "a_little": (
        f"VB|VBD|VBP|VBZ|RB|CC|IN|TO|,&!that|{DEGREE} little&{WHOLE}=a_# bit",
        f"i|we @be little=a_# ~ed {PAUSE}",
        # "little known", "little used" and "little different" are right as they stand.
        f"!there @be little=a_# JJ&!~ed|~wn|~stood|different {PAUSE} !JJ|{NOUN}",
    ),
    "a_few": (
        f"!DT|POS|JJ|{DEGREE} few=a_# JJ* NNS ago|later|earlier !{VERB}",
        f"after|within|just|quite|only few=a_# {MODIFIERS} NNS",
        f"for few=a_# {MODIFIERS} NNS !{VERB}",
        f"in few=a_# {TIMES}",
        "VB&ask|say PRP? few=a_# JJ* NNS",
    ),
    "a_with_plural": (
        f"{A}= CD&!{LARGE}|one|1 {LARGE}? NNS {PAUSE} !{NOUN}",
        f"{A}= CD&!{LARGE} {LARGE} NNS !{NOUN}",
    ),
    "missing_article": (
        "END|, what JJ&!other=a_# JJ* NN&<counted> PRP|this|that @be|@have",
        "END|,|UH what NN&<counted>=a_# <exclaims>|that",
        "END|,|UH what JJ&!other=a_# JJ* NN&<counted> <exclaims>",
        "VB|VBP|VBZ|VBD|VBN|PRP|IN&!per hundred|thousand|million=a_# JJ* NNS",
        "and|but|while other=the_# is|was|has",
        f"it|this|that @be {KIND}=a_# of JJ* NN",
        "on|from|until|till|by ~st|~nd|~rd|~th&<digits>=the_# of NNP",
        f"in|during|since|until {DECADE}=the_# {PAUSE}|{VERB}|PRP|DT",
    ),
    "name_article": (f"!made IN|TO {UNION}=the_# {STOP}|,|RB|WRB|PRP|{VERB}",),
    "determiner_number": (
        f"this=these CD&!one|1 JJ* NNS&!times !{NOUN}",
        f"this|that {KIND} of JJ* NNS&<has_singular>=singular !{NOUN}|{VERB}",
    ),
    "determiner_countability": (
        f"very|too|so little=few JJ* NNS !{NOUN}",
        f"are|were a little=few JJ* NNS !{NOUN}",
    ),
    "wrong_number": (
        f"!CD|DT|JJ|-|few|several|per|$ {LARGE}=plural of JJ* NNS",
        f"several|many|some|few other=others {VERB}",
        f"!DT|@be all {KIND}=plural of JJ* NNS",
        f"IN|VB|VBP|VBD|VBG different {KIND}=plural of JJ* NNS",
        "VB|VBP|VBZ|VBG|IN|TO&!as other&<lower>=others .|,|WRB",
        f"CC|,|END|while|whereas other=others {VERB}&!VBZ",
        f"the|PRP$ JJ* <plural_only>&NN&<lower>=plural {PAUSE}|{VERB}",
        "each others=other !POS|NN|NNS|JJ",
    ),
    "plural_modifier": (
        f"!each|{VERB} others=other JJ* NNS",
        f"{VERB} others=other NNS",
        f"CD {LARGES}=singular NNS",
        f"CD - NNS&<has_singular>&!~thirds|~quarters|~fifths|~tenths=singular JJ* {NOUN}",
        f"a|an CD&!{LARGE} NNS&<has_singular>=singular JJ* NN",
        f"DT|PRP$&!that NNS&<has_singular>&<lower>&!<may_modify>=singular {NOUN}&<usual_head>",
    ),
}

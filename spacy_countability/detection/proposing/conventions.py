"""Forms that are right in a variety or a register that the corpus has too little of to teach.

Each line is in the notation of `patterns.py`, and "=" marks the word that is left as it is.
"""

from .word_rules import LARGES, VERB

_GIVES = "@give|@lend|@offer|@send|@show|@teach|@cost|@owe|@deny|@grant|@save|@provide|@bring"

CONVENTIONS = (
    # British.
    "in|into|to|from|of|@leave hospital= !NN|NNS",
    "in future= !NN|NNS|JJ|of",
    "kinds|sorts|types of JJ|NN* NN=",
    "kind|sort of a|an JJ* NN=",
    # Measures that keep their form.
    "CD stone|quid|head= !NN|NNS",
    "CD foot|pound= CD|tall|high|long|wide|deep",
    # Two objects: "we gave each student feedback".
    f"{_GIVES} a|an|each|every|another|one JJ* NN&<person> NN&!<counted>=",
    # Groups.
    "one|CD|several|many of the|PRP$ family|team|staff|crew|gang|crowd|number= !NN|NNS",
    "are|were a|an JJ JJ* people=",
    "these|those|many|few|fewer JJ|NN* ~data= !NN|NNS",
    # Portions and recipes: "two sugars", "2 cups flour".
    "CD NNS&<poured>= !NN|NNS|of",
    f"!DT|PRP$|- CD NNS&!{LARGES}= JJ* NN",
    # A superlative in a term: "shortest path routing".
    "JJS NN NN* NN&!<counted>=",
    # "Few days go by without a complaint."
    f"END few= JJ* NNS {VERB}",
)

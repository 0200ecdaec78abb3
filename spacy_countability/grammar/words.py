"""Closed word classes. Everything about single nouns is learned from the corpus instead."""

from dataclasses import dataclass


@dataclass(eq=False, slots=True)
class TaggedWord:
    """One object serves all uses of a word with a tag, and so is a quick key for what is known."""

    norm: str
    tag: str
    lemma: str


def word_set(words: str) -> frozenset[str]:
    """Words separated by spaces; an underscore joins the words of one entry."""
    return frozenset(word.replace("_", " ") for word in words.split())


PENN_TAGS = tuple(
    "XX $ '' , -LRB- -RRB- . : ADD AFX CC CD DT EX FW HYPH IN JJ JJR JJS LS MD NFP NN NNP NNPS NNS "  # noqa: SIM905
    "PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB ``".split()
)
TAG_IDS = {tag: index for index, tag in enumerate(PENN_TAGS)}
FINITE_TAGS = word_set("VBZ VBP VBD MD")
NOUN_TAGS = word_set("NN NNS NNP NNPS")

# Stand-ins for determiners that are not one fixed word.
NUMERAL = "<numeral>"
GENITIVE = "'s"

ARTICLES = word_set("a an the")
POSSESSIVES = word_set("my your his her its our their")
DEMONSTRATIVES = word_set("this that these those")
INTERROGATIVES = word_set("what which whose whatever whichever")
CENTRAL_DETERMINERS = (
    ARTICLES
    | POSSESSIVES
    | DEMONSTRATIVES
    | INTERROGATIVES
    | word_set("some any no each every another either neither")
)
QUANTIFIERS = word_set("many much few fewer less several various numerous countless enough")
SINGULAR_DETERMINERS = word_set("a an another each every either neither one this that")
PLURAL_DETERMINERS = word_set(
    f"these those many few fewer several various numerous countless both both_the {NUMERAL}"
)
# "one of the cities": what follows is a group to choose from.
PARTITIVES = word_set("one each either neither both many several few")
PREDETERMINERS = word_set("all both")
# Quantifiers that stand where adjectives do, and are found by looking at the modifiers.
ADJECTIVAL_QUANTIFIERS = word_set("little sufficient more most")
QUANTITY_NOUNS = word_set("lot lots plenty")
KIND_NOUNS = word_set("kind sort")

LARGE_NUMBERS = word_set("dozen hundred thousand million billion trillion")
NUMBER_WORDS = LARGE_NUMBERS | word_set(
    "two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety"
)
QUASI_CARDINALS = word_set("dozens hundreds thousands millions billions half couple")

# Tagged as nouns, but they take no article.
NOUN_LIKE_PRONOUNS = word_set(
    "something anything nothing everything someone anyone everyone somebody anybody nobody "
    "everybody none noone oneself yours mine hers ours theirs myself yourself himself herself "
    "itself ourselves yourselves themselves others i"
)
NOUN_LIKE_ADVERBS = word_set(
    "today tomorrow yesterday tonight nowadays everyday sometimes o'clock a.m. p.m. am pm etc etc."
)
PERSONAL_PRONOUNS = word_set("i you he she it we they me him us them")
SUBJECT_PRONOUNS = word_set("i you he she it we they there")

DEGREE_ADVERBS = word_set(
    "very really so too quite rather pretty fairly extremely more most less least highly "
    "relatively incredibly completely totally absolutely truly slightly particularly"
)
TIME_MODIFIERS = word_set("next last")
SUBORDINATORS = word_set("that because if although though while whether unless whereas so")
RELATIVE_PRONOUNS = word_set("who which that")
GREETINGS = word_set("dear hi hello hey")
SIGN_OFFS = word_set("sincerely faithfully truly")

SINGULAR_VERBS = {"is": "are", "was": "were", "has": "have", "does": "do", "'s": "are"}
PLURAL_VERBS = {"are": "is", "were": "was", "have": "has", "do": "does", "'re": "is"}
AUXILIARIES = word_set("be have do")

FUNCTION_TAGS = word_set("CC CD DT EX LS MD PDT POS PRP PRP$ UH WDT WP WP$ WRB")
PREPOSITION_TAGS = word_set("IN TO RP")

"""Regular English endings, for the words that the lexicon does not list."""

_SIBILANTS = ("s", "x", "z", "ch", "sh")


def add_s(word: str) -> str:
    if word.endswith("y") and word[-2:-1] not in "aeiou":
        return word[:-1] + "ies"
    return word + ("es" if word.endswith(_SIBILANTS) else "s")


def stems_without_s(word: str) -> list[str]:
    """What `word` could be the -s form of, likeliest first."""
    if len(word) < 3 or not word.endswith("s") or word.endswith("ss"):
        return []
    if word.endswith("ies"):
        return [word[:-3] + "y", word[:-1]]
    if word.endswith(("sses", "xes", "zzes", "ches", "shes", "oes")):
        return [word[:-2], word[:-1]]
    return [word[:-1], word[:-2]] if word.endswith("ses") else [word[:-1]]


def match_case(word: str, model: str) -> str:
    """Write `word` with the capitals of `model`, another form of the same word."""
    if model.isupper() and len(model) > 1:
        is_abbreviation = len(model) < 4 and word == model.lower() + "s"
        return model + "s" if is_abbreviation else word.upper()
    shared = 0
    while shared < min(len(word), len(model)) and word[shared] == model[shared].lower():
        shared += 1
    if shared == 0 and model[:1].isupper():
        return word[:1].upper() + word[1:]
    return model[:shared] + word[shared:]

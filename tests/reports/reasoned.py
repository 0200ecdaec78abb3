from dataclasses import replace


def with_reasons(document, **by_noun):
    for essay in document.essays:
        essay.flags = [replace(flag, reason=by_noun.get(flag.noun, "")) for flag in essay.flags]
    return document

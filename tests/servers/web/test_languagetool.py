import json
from urllib.parse import urlencode

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from served import ESSAY, cut, load, serving


def marked(text, matches):
    return [cut(text, match["offset"], match["length"]) for match in matches]


def test_a_match_has_all_that_clients_read(server):
    reply = json.loads(server.check(text=f"Hello.\r\n{ESSAY} Bye.", language="en-GB").body)
    assert reply["software"]["apiVersion"] == 1
    assert reply["warnings"] == {"incompleteResults": False}
    assert reply["language"]["code"] == reply["language"]["detectedLanguage"]["code"] == "en-GB"
    match = reply["matches"][1]
    assert "umbrella" in match.pop("message")
    assert match == {
        "shortMessage": "Wrong article",
        "offset": 53,
        "length": 10,
        "replacements": [{"value": "an umbrella"}],
        "context": {"text": f"...{ESSAY[5:]} Bye.", "offset": 43, "length": 10},
        "sentence": ESSAY,
        "type": {"typeName": "Other"},
        "rule": {
            "id": "a_an",
            "description": "Wrong article",
            "issueType": "grammar",
            "category": {"id": "GRAMMAR", "name": "Grammar"},
        },
        "ignoreForIncompleteSentence": True,
        "contextForSureMatch": 0,
    }


@settings(max_examples=25)
@example(["{\\rtf1 "])
@example(["%PDF-"])
@given(st.lists(st.sampled_from(["😀", "é", "\r\n", "\ufeff", "\0", "\u2028", "  ", "{\\rtf1"])))
def test_offsets_are_in_utf16(server, parts):
    text = "".join(parts) + "\n\nI am happy 😀 now. " + ESSAY
    matches = server.matches(text=text)
    assert marked(text, matches) == ["many informations", "a umbrella"]
    for match, phrase in zip(matches, marked(text, matches), strict=True):
        assert cut(**match["context"]) == phrase
        assert len(match["context"]["text"].splitlines()) == 1


def test_markup_counts_in_offsets_and_survives_a_replacement(server):
    parts = [
        {"markup": "<h1>"},
        {"text": "Plan a"},
        {"markup": "</h1><p title='😀 a apple'>", "interpretAs": "\n\n"},
        {"text": "Ana lent me a"},
        {"markup": "&nbsp;", "interpretAs": " "},
        {"markup": "<b>"},
        {"text": "umbrella"},
        {"markup": "</b>"},
        {"text": "."},
    ]
    matches = server.matches(data=json.dumps({"annotation": parts}))
    whole = "".join(part.get("text") or part["markup"] for part in parts)
    assert marked(whole, matches) == ["a&nbsp;<b>umbrella"]
    assert matches[0]["replacements"] == [{"value": "an&nbsp;<b>umbrella"}]


def test_half_an_emoji_does_no_harm(server):
    matches = server.matches(data=json.dumps({"text": f"\ud83d {ESSAY}"}))
    assert [match["offset"] for match in matches] == [13, 47]


@pytest.mark.parametrize("base", ["/", "/v2/", "/v2", "/v2/v2/", "//v2/", "/v2//"])
def test_the_address_may_be_given_any_way(server, base):
    languages = json.loads(server.ask(f"{base}languages").body)
    assert {"name": "English (US)", "code": "en", "longCode": "en-US"} in languages
    fields = urlencode({"text": ESSAY, "language": "auto", "useragent": "x", "mode": "all"})
    expected = server.check(text=ESSAY).body
    assert server.ask(f"{base}check?{fields}").body == expected
    assert server.ask(f"{base}check", fields, content_type="text/plain").body == expected


def test_libreoffice_sends_its_text_unescaped(server):
    text = f"We are happy 😀. Tom & Ann paid 5+5, or %20 more. {ESSAY}"
    reply = server.ask("/v2/check", f"text={text}&language=en-GB".encode())
    assert reply.body == server.check(text=text, language="en-GB").body
    assert marked(text, json.loads(reply.body)["matches"])[-1] == "a umbrella"
    by_hand = server.ask("/v2/check", f"text={ESSAY}&disabledRules=a_an&language=en")
    assert marked(ESSAY, json.loads(by_hand.body)["matches"]) == ["many informations"]


def test_a_multipart_form(server):
    part = '--cut\r\nContent-Disposition: form-data; name="{}"\r\n\r\n{}\r\n'.format
    body = part("text", f"😀\r\n{ESSAY}") + part("language", "en-US") + "--cut--\r\n"
    reply = server.ask("/v2/check", body.encode(), content_type="multipart/form-data; boundary=cut")
    assert reply.body == server.check(text=f"😀\r\n{ESSAY}").body


@pytest.mark.parametrize(
    ("fields", "phrases"),
    [
        ({"disabledRules": "WHITESPACE_RULE, A_AN"}, ["many informations"]),
        ({"disabledCategories": "GRAMMAR"}, []),
        ({"disabledCategories": "TYPOS,article"}, ["many informations"]),
        ({"disabledCategories": "GRAMMAR", "enabledRules": "a_an"}, ["a umbrella"]),
        ({"enabledRules": "a_an"}, ["many informations", "a umbrella"]),
        ({"enabledRules": "a_an", "enabledOnly": "true"}, ["a umbrella"]),
        ({"enabledRules": "THEIRS", "enabledOnly": "true"}, []),
        ({"enabledCategories": "article", "enabledOnly": "true"}, ["a umbrella"]),
        (
            {"enabledCategories": "GRAMMAR", "enabledOnly": "true"},
            ["many informations", "a umbrella"],
        ),
    ],
)
def test_choosing_rules(server, fields, phrases):
    assert marked(ESSAY, server.matches(text=ESSAY, **fields)) == phrases


def test_the_users_settings_hold_and_picky_lowers_the_threshold():
    text = f"{ESSAY} We have no furnitures."
    with serving(lambda: load(threshold=1, disable=["a_an"], ignore=["furniture"])) as server:
        picky = server.matches(text=text, level="picky", disabledRules="one_of")
        assert marked(text, picky) == ["many informations"]
        usual = load(threshold=1, disable=["a_an"], ignore=["furniture"])(text)._.article_errors
        assert marked(text, server.matches(text=text)) == [error.span.text for error in usual]


@pytest.mark.parametrize("text", ["", "Der Hund und die Katze sind in dem Garten, aber ich nicht."])
def test_nothing_to_check(server, text):
    assert server.matches(text=text, language="auto") == []


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({}, "'text'"),
        ({"text": "a", "data": "{}"}, "either"),
        ({"text": "a", "language": "de-DE"}, "'de-DE' is not English"),
        ({"text": "a", "language": ""}, "'language' is missing"),
        ({"text": "a", "enabledOnly": "true"}, "enabledRules"),
        ({"data": "{"}, "not valid JSON"),
        ({"data": "[" * 100_000}, "not valid JSON"),
        ({"data": "[]"}, "annotation"),
        ({"data": '{"text": 3}'}, "a string"),
        ({"data": '{"annotation": [3]}'}, "each part"),
        ({"data": '{"annotation": [{"text": "a", "markup": "b"}]}'}, "not both"),
        ({"data": '{"annotation": [{"markup": "b", "interpretAs": 1}]}'}, "a string"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_bad_request_is_told_why(server, fields, cause):
    reply = server.check(**fields)
    assert reply.status == 400 and cause in reply.text


def test_too_long_a_text(server):
    reply = server.check(text="a" * 1_000_001)
    assert reply.status == 413 and "1,000,000" in reply.text


def test_pylanguagetool(server):
    api = pytest.importorskip("pylanguagetool.api")
    assert "en-GB" in [each["longCode"] for each in api.get_languages(f"{server.url}/v2/")]
    reply = api.check(ESSAY, f"{server.url}/v2/", "auto", disabled_rules="a_an", pwl=[])
    assert marked(ESSAY, reply["matches"]) == ["many informations"]


@pytest.mark.parametrize("ending", ["", "/v2/"])
def test_language_tool_python(server, ending):
    client = pytest.importorskip("language_tool_python")
    with client.LanguageTool("en-US", remote_server=server.url + ending) as tool:
        corrected = tool.correct(f"Hi 😀. {ESSAY}")
    assert corrected == "Hi 😀. He gave me much information, and he lent me an umbrella."

import io
import json
import shutil

import docx
import pytest
from served import ESSAY

from spacy_countability.reasons.lessons import lesson
from spacy_countability.reports.page import SIGNATURE

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
expect.set_options(timeout=30_000)
OFFLINE = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]
ADVICE = "My teacher gave me a good advice."


@pytest.fixture(scope="module")
def browser():
    executable = shutil.which("chromium") or shutil.which("chromium-browser")
    if executable is None:
        pytest.skip("needs chromium on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=executable, args=[*OFFLINE, "--disable-sync"])


@pytest.fixture
def tab(browser, server):
    """No test may leave a script error, a blocked resource or a request to another host."""
    tab = browser.new_page()
    faults = []
    tab.on("pageerror", faults.append)
    tab.on("console", lambda message: "Content Security" in message.text and faults.append(message))
    tab.on("request", lambda request: server.url in request.url or faults.append(request.url))
    tab.on("dialog", lambda dialog: dialog.accept())
    tab.goto(server.url)
    tab.wait_for_selector("[data-ready]")
    yield tab
    tab.close()
    assert faults == []


def press(tab, name):
    tab.get_by_role("button", name=name).first.click()


def check(tab, text):
    tab.get_by_label("Paste or type a text").fill(text)
    press(tab, "Check text")
    finish(tab)


def finish(tab):
    expect(tab.locator("#results")).to_be_visible()
    expect(tab.locator("#working")).to_be_hidden()


def marks(tab, state="open"):
    return tab.locator(f"#essay mark[data-state={state}]").all_text_contents()


def download(tab, name):
    tab.get_by_text("Download").click()
    with tab.expect_download() as waiting:
        press(tab, name)
    return waiting.value.suggested_filename, waiting.value.path().read_bytes()


def corrected(tab):
    tab.get_by_text("Download").click()
    press(tab, "Corrected text")
    expect(tab.get_by_role("dialog")).to_be_visible()
    text = tab.get_by_role("textbox", name="Corrected text").input_value()
    tab.keyboard.press("Escape")
    return text


def test_accepting_dismissing_and_undoing(tab, server):
    text = f"Hi 😀.  {ADVICE}\n\n\n{ESSAY}"
    check(tab, text)
    assert marks(tab) == ["a good advice", "many informations", "a umbrella"]
    flag = server.result("check", "a.txt", text)["essays"][0]["flags"][0]
    expect(tab.locator(".note")).to_contain_text(flag["message"])
    if found := lesson(flag["reason"]):
        expect(tab.locator(".lesson")).to_contain_text(found.rule)
    press(tab, f"Accept “{flag['suggestions'][1]}”")
    press(tab, "Dismiss")
    press(tab, "Accept “an umbrella”")
    press(tab, "Undo: a umbrella")
    assert corrected(tab) == text.replace("a good advice", flag["suggestions"][1])
    press(tab, "Accept all")
    assert marks(tab, "accepted") == [flag["suggestions"][1], "an umbrella"]
    for _ in range(5):
        press(tab, "Undo the last step")
    assert len(marks(tab)) == 3 and corrected(tab) == text


def test_decisions_outlast_a_new_level_and_an_edit(tab):
    check(tab, ESSAY)
    press(tab, "Dismiss")
    press(tab, "Accept “an umbrella”")
    with tab.expect_request("**/check") as asked:
        tab.get_by_label("Strict").check()
    assert asked.value.post_data_json["level"] == "strict"
    finish(tab)
    assert marks(tab) == []
    press(tab, "Edit text")
    expect(tab.locator("#draft")).to_have_value(ESSAY.replace(" a u", " an u"))
    check(tab, f"{ADVICE} {tab.input_value('#draft')}")
    assert (marks(tab), marks(tab, "dismissed")) == (["a good advice"], ["many informations"])


@pytest.mark.parametrize(
    ("old", "new", "states"),
    [
        ("Hello.", "Hi 😀. Tom wants a umbrella too.", ["open", "open", "dismissed"]),
        ("found a umbrella", "found it", ["open"]),
        ("lent me a umbrella", "lent me one", ["dismissed"]),
    ],
)
def test_an_edit_does_not_spread_a_dismissal_to_the_same_phrase_elsewhere(tab, old, new, states):
    text = "Hello. He lent me a umbrella on Monday. Later I found a umbrella in the park."
    check(tab, text)
    press(tab, "Next mark")
    press(tab, "Dismiss")
    press(tab, "Edit text")
    expect(tab.locator("#draft")).to_have_value(text)
    check(tab, text.replace(old, new))
    assert [mark.get_attribute("data-state") for mark in tab.locator("mark").all()] == states


def test_only_the_level_and_ignored_words_are_remembered(tab):
    check(tab, ESSAY)
    press(tab, "Ignore “information”")
    tab.get_by_label("Thorough").check()
    stored = {"version": 1, "level": "thorough", "ignored": ["information"]}
    assert [json.loads(each) for each in tab.evaluate("Object.values(localStorage)")] == [stored]
    tab.reload()
    tab.wait_for_selector("[data-ready]")
    check(tab, ESSAY)
    assert marks(tab) == ["a umbrella"] and tab.get_by_label("Thorough").is_checked()
    tab.get_by_text("1 ignored word").click()
    press(tab, "Stop ignoring")
    assert marks(tab) == ["many informations", "a umbrella"]


def test_the_switch_shows_labels(tab):
    check(tab, "😀 The dog drank some water.")
    tab.get_by_role("switch").check()
    expect(tab.locator("ruby")).to_have_text(["dogcount", "watermass"])
    tab.get_by_role("switch").uncheck()
    expect(tab.locator("#essay")).to_have_text("😀 The dog drank some water.")


def test_a_class_from_its_folder_to_its_handouts(tab, tmp_path):
    word = docx.Document()
    paragraph = word.add_paragraph("He gave me many informations, and he lent me ")
    paragraph.add_run("a umbrella").bold = True
    word.save(tmp_path / "essay2.docx")
    files = {
        "essay10.md": f"# Advice\n\n{ADVICE}",
        "essay3.docx": "damaged",
        "essay4.txt": "",
        "report.html": SIGNATURE,
        "~$essay2.docx": "lock",
        "photo.jpg": "picture",
    }
    for name, content in files.items():
        (tmp_path / name).write_text(content)
    tab.set_input_files("#folder", tmp_path)
    finish(tab)
    listed = ["essay2.docx2", "essay3.docx!", "essay4.txt✓", "essay10.md1"]
    expect(tab.locator("#class button")).to_have_text(listed)
    expect(tab.get_by_role("alert")).to_contain_text("essay3.docx")
    expect(tab.locator("#passed-over")).to_have_text("Not read, being in other formats: photo.jpg.")
    press(tab, "Dismiss")
    press(tab, "Accept “an umbrella”")

    name, content = download(tab, "Corrected file")
    runs = docx.Document(io.BytesIO(content)).paragraphs[0].runs
    assert name == "essay2 (corrected).docx" and "many informations" in runs[0].text
    assert (runs[1].text, runs[1].bold) == ("an umbrella", True)
    [comment] = docx.Document(io.BytesIO(download(tab, "Word copy")[1])).comments
    assert "an umbrella" in comment.text
    handouts = download(tab, "Handouts")[1].decode()
    assert all(part in handouts for part in ("an umbrella", "good advice", "essay3.docx"))
    assert "much information" not in handouts

    press(tab, "essay10.md")
    assert marks(tab) == ["a good advice"]
    press(tab, "Start again")
    assert "advice" not in tab.content()


def test_a_list_keeps_its_markers(tab, tmp_path):
    (tmp_path / "a.md").write_text(f"My 🎓 day:\n\n1. {ADVICE}\n2. I went home.\n", "utf-8")
    tab.set_input_files("#files", tmp_path / "a.md")
    finish(tab)
    expect(tab.locator("#essay > p")).to_have_text(
        ["My 🎓 day:", f"1. {ADVICE}", "2. I went home."]
    )
    assert "2. I went home." in download(tab, "Handouts")[1].decode()
    assert corrected(tab).endswith(f"1. {ADVICE}\n\n2. I went home.")


def test_a_format_that_cannot_be_fixed_offers_its_text(tab, tmp_path):
    (tmp_path / "a.rtf").write_text(rf"{{\rtf1 {ESSAY}}}")
    tab.set_input_files("#files", tmp_path / "a.rtf")
    finish(tab)
    press(tab, "Dismiss")
    press(tab, "Accept “an umbrella”")
    assert corrected(tab) == ESSAY.replace(" a u", " an u")
    expect(tab.locator("#take-fixed")).to_be_disabled()


def test_a_dropped_file_and_its_name_stay_text(tab):
    markup = "<img src=x onerror=alert(1)>"
    tab.evaluate(
        """([name, text]) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([text], name));
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }""",
        [f"{markup}.txt", f"{markup} {ESSAY}"],
    )
    finish(tab)
    assert tab.inner_text("#title") == f"{markup}.txt"
    assert tab.inner_text("#essay") == f"{markup} {ESSAY}"
    assert tab.locator("main img").count() == 0


def test_the_keyboard_alone(tab):
    def tab_to(name):
        target = tab.get_by_role("button", name=name).first
        for _ in range(20):
            if target.evaluate("node => node === document.activeElement"):
                return
            tab.keyboard.press("Tab")
        pytest.fail(f"Tab does not reach {name}")

    tab.keyboard.press("Tab")
    tab.keyboard.insert_text(ESSAY)
    tab.keyboard.press("Control+Enter")
    finish(tab)
    tab_to("a umbrella: Wrong article")
    tab.keyboard.press("Enter")
    tab.keyboard.press("Enter")
    expect(tab.get_by_role("status")).to_contain_text("“an umbrella”. 1 mark to review")
    tab_to("Dismiss")
    tab.keyboard.press("Space")
    assert marks(tab, "accepted") == ["an umbrella"] and marks(tab) == []
    assert tab.evaluate("document.activeElement.textContent") == "Nothing left to review"


def test_a_phone_shows_a_mark_with_its_note(tab):
    tab.set_viewport_size({"width": 320, "height": 640})
    check(tab, "It is a long story. " * 60 + "x" * 200 + f" {ESSAY}")
    for _ in range(2):
        mark, sheet = (tab.locator(one).bounding_box() for one in ("mark[aria-current]", "#notes"))
        assert mark["y"] > 0 and mark["y"] + mark["height"] < sheet["y"]
        press(tab, "Next mark")
    assert tab.evaluate("document.documentElement.scrollWidth") == 320


def test_a_text_is_not_lost_when_the_server_has_stopped(tab):
    tab.route("**/page/*", lambda route: route.abort())
    check(tab, ESSAY)
    expect(tab.get_by_role("alert")).to_contain_text("not running")
    press(tab, "Edit text")
    expect(tab.locator("#draft")).to_have_value(ESSAY)


def test_what_the_server_missed_is_checked_again_and_decisions_stay(tab, tmp_path):
    retry = tab.get_by_role("button", name="Check again")
    check(tab, ESSAY)
    press(tab, "Dismiss")
    tab.route("**/page/*", lambda route: route.fulfill(body='{"progress": 0.5}\n'))
    (tmp_path / "a.txt").write_text(ADVICE)
    tab.set_input_files("#files", tmp_path / "a.txt")
    expect(tab.get_by_role("alert")).to_contain_text("stopped before it had finished")
    tab.unroute("**/page/*")
    retry.click()
    expect(tab.locator("#class button")).to_have_text(["Your text1", "a.txt1"])
    expect(tab.get_by_role("alert")).to_be_hidden()
    (tmp_path / "b.docx").write_text("damaged")
    tab.set_input_files("#files", tmp_path / "b.docx")
    expect(tab.get_by_role("alert")).to_contain_text("b.docx")
    expect(retry).to_be_hidden()

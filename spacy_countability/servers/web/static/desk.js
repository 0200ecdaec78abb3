// All the files at once: checking them in turn, their list, and which essay is open.

import { $, announce, complain, counted, element, fill, listed } from "./dom.js";
import { preferences, setIgnored } from "./preferences.js";
import { Review } from "./review.js";

export class Desk {
  files = [];
  file = null; // the one that is open
  passedOver = []; // the names of the folders' other files: one may be a photograph of an essay
  hasUnsavedWork = false;
  #running = new AbortController();
  #review = new Review(() => {
    this.hasUnsavedWork = true;
    this.#drawLists();
  });

  add(files, replaced = null) {
    this.files = [...this.files.filter((file) => file !== replaced), ...files];
    this.open(files[0]);
    this.run();
  }

  clear() {
    this.files = [];
    this.passedOver = [];
    this.hasUnsavedWork = false;
    this.open(null);
    this.run();
  }

  /** An essay, or a file that has none to show. */
  open(file, essay = file?.essays[0]) {
    this.file = file;
    this.#review.show(essay);
    const failure = file?.failure && `${file.name} was not checked: ${file.failure}.`;
    const notices = file?.notices.map((notice) => `${file.name}: ${notice}.`) ?? [];
    fill($("#notices"), [failure, ...notices].filter(Boolean).map((text) => element("li", {}, text)));
    $("#title").textContent = (essay ?? file)?.name ?? "";
    $("#edit").hidden = !file?.isTyped;
    for (const button of $("#take").querySelectorAll("button:not(#take-handouts)")) button.disabled = !essay;
    const canFix = file?.canFix ?? true;
    $("#take-fixed").disabled ||= !canFix;
    $("#take-fixed span").textContent = canFix ? "Accepted fixes only, formatting kept" : "Not for PDF or Rich Text";
    this.#drawLists();
  }

  redraw() {
    this.open(this.file, this.#review.essay);
  }

  /** Checks the files that the server was not there for. */
  retry() {
    for (const file of this.files) if (file.canRetry) file.level = null;
    this.run();
  }

  /** Does whatever is waiting, in place of any run that is under way. */
  async run() {
    this.#running.abort();
    const { signal } = (this.#running = new AbortController());
    const waiting = this.files.filter((file) => file.isWaiting);
    this.#drawLists();
    for (const [index, file] of waiting.entries()) {
      const place = waiting.length > 1 ? ` (${index + 1} of ${waiting.length})` : "";
      const advance = (share) => showProgress(`Checking ${file.name}${place}…`, (index + share) / waiting.length);
      advance(0);
      await file.check(signal, advance);
      if (signal.aborted) return;
      if (file === this.file) this.redraw();
      else this.#drawLists();
    }
    if (waiting.length) this.#sumUp(waiting);
    await this.#label(signal);
    if (!signal.aborted) $("#working").hidden = true;
  }

  async #label(signal) {
    const file = this.file;
    if (!$("#labels").checked || !file?.essays.length || file.essays[0].labels) return;
    const advance = (share) => showProgress(`Labelling the nouns of ${file.name}…`, share);
    try {
      advance(0);
      await file.label(signal, advance);
      this.redraw();
    } catch (error) {
      if (!signal.aborted) complain(`The nouns were not labelled: ${error.message}.`);
    }
  }

  #sumUp(files) {
    const essays = files.flatMap((file) => file.essays);
    const open = essays.reduce((sum, essay) => sum + essay.marksThatAre("open").length, 0);
    announce(`Checked ${counted(essays.length, "essay")}: ${counted(open, "mark")} to review.`);
    const failed = files.filter((file) => file.failure).map((file) => `${file.name} (${file.failure})`);
    if (failed.length) complain(`Not checked: ${listed(failed, 3)}.`);
  }

  #drawLists() {
    const essay = this.#review.essay;
    const errors = essay?.marksThatAre("open", "accepted").length;
    const found = errors ? counted(errors, "error") : "no errors found";
    $("#facts").textContent = essay ? `${counted(essay.words, "word")} · ${found}` : "";
    $("#take-handouts").disabled = this.files.some((file) => file.isWaiting);
    $("#retry").hidden = !this.files.some((file) => file.canRetry && !file.isWaiting);
    $("#passed-over").hidden = !this.passedOver.length;
    $("#passed-over").textContent = `Not read, being in other formats: ${listed(this.passedOver, 10)}.`;
    this.#drawClass();
    this.#drawIgnored();
  }

  #drawClass() {
    const list = $("#class ul");
    const focused = [...list.children].findIndex((item) => item.contains(document.activeElement));
    const { scrollTop, scrollLeft } = list;
    const entries = this.files.flatMap((file) =>
      file.essays.length ? file.essays.map((essay) => this.#entry(file, essay)) : this.#entry(file),
    );
    Object.assign(fill(list, entries), { scrollTop, scrollLeft });
    $("#class").hidden = entries.length < 2;
    entries[focused]?.firstChild.focus({ preventScroll: true });
  }

  #entry(file, essay) {
    const name = (essay ?? file).name;
    const [style, sign, meaning] = badge(file, essay);
    const button = element(
      "button",
      {
        "aria-current": (file === this.file && essay === this.#review.essay) || null,
        "aria-label": `${name}: ${meaning}`,
        onclick: () => {
          this.open(file, essay);
          $("#title").focus();
          if ($("#labels").checked) this.run();
        },
      },
      name,
      element("span", { class: `badge ${style}` }, sign),
    );
    return element("li", {}, button);
  }

  #drawIgnored() {
    const items = preferences.ignored.map((word) => {
      const onclick = () => {
        setIgnored(word, false);
        this.redraw();
        $(preferences.ignored.length ? "#ignored summary" : "#title").focus();
      };
      const label = `Stop ignoring “${word}”`;
      return element("li", {}, word, element("button", { class: "quiet", "aria-label": label, onclick }, "Stop ignoring"));
    });
    fill($("#ignored ul"), items);
    $("#ignored").hidden = !items.length;
    $("#ignored summary").textContent = counted(items.length, "ignored word");
  }
}

function badge(file, essay) {
  if (file.isWaiting) return ["", "…", "waiting"];
  if (file.failure) return ["failed", "!", "not checked"];
  const open = essay?.marksThatAre("open").length;
  return open ? ["", String(open), `${counted(open, "mark")} to review`] : ["done", "✓", "nothing to review"];
}

function showProgress(text, share) {
  $("#working").hidden = false;
  $("#working-text").textContent = text;
  if (share) $("#progress").value = share;
  else $("#progress").removeAttribute("value"); // it then moves by itself
}

// Going through one essay's marks: which is current, deciding, undoing, and where the focus goes.

import { $, announce, counted, fill } from "./dom.js";
import { note } from "./note.js";
import { setIgnored } from "./preferences.js";
import { TextView } from "./text.js";

export class Review {
  essay = null;
  #current = null;
  #text = null;
  #notes = new Map();
  #history = []; // of this essay: a mark, and how to take back what was done to it
  #level = null; // at which those marks were made
  #onChange;

  constructor(onChange) {
    this.#onChange = onChange;
    $("#undo").onclick = () => this.#undo();
    $("#accept-all").onclick = () => this.#acceptAll();
    $("#previous").onclick = () => this.#step(-1);
    $("#next").onclick = () => this.#step(1);
    $("#notes").onkeydown = (event) => {
      if (event.key === "Escape") this.#text.nodeOf(this.#current)?.focus();
    };
  }

  /** Draws it afresh. */
  show(essay) {
    const marks = essay?.marks ?? [];
    if (essay !== this.essay || essay?.file.level !== this.#level) this.#history = [];
    this.#level = essay?.file.level;
    if (!marks.includes(this.#current)) this.#current = essay?.marksThatAre("open")[0];
    const hadFocus = document.activeElement.closest("#essay, #notes ol");
    const isNew = essay && essay !== this.essay;
    this.essay = essay;
    $("#essay").replaceChildren();
    this.#text = essay && new TextView($("#essay"), essay, $("#labels").checked, (mark) => this.#enter(mark));
    this.#notes = new Map(marks.map((mark) => [mark, note(mark, false, this)]));
    fill($("#notes ol"), this.#notes.values());
    this.#select(this.#current);
    if (hadFocus) this.#focus();
    // On a phone the note covers the lower half of the screen, where the essay starts.
    if (isNew && getComputedStyle($("#notes")).position === "fixed") this.#reveal();
  }

  toggle(mark) {
    this.#select(mark === this.#current ? null : mark);
    this.#reveal();
    this.#notes.get(mark).querySelector("button").focus();
  }

  decide(mark, state, choice = null) {
    const before = { state: mark.state, choice: mark.choice };
    this.#history.push([mark, () => Object.assign(mark, before)]);
    Object.assign(mark, { state, choice });
    this.#refresh(mark);
    this.#enter(state === "open" ? mark : this.#nextOpen(mark));
    this.#changed(`${state === "open" ? "Restored" : state} “${choice ?? mark.flag.phrase}”.`);
  }

  ignore(mark) {
    this.#history.push([mark, () => setIgnored(mark.word, false)]);
    setIgnored(mark.word, true);
    this.show(this.essay);
    this.#enter(this.#nextOpen(mark));
    this.#changed(`Ignoring “${mark.word}” from now on.`);
  }

  #acceptAll() {
    const marks = this.essay.marksThatAre("open").filter(({ flag }) => flag.suggestions.length);
    this.#history.push([marks[0], () => marks.forEach((mark) => Object.assign(mark, { state: "open", choice: null }))]);
    for (const mark of marks) Object.assign(mark, { state: "accepted", choice: mark.flag.suggestions[0] });
    this.show(this.essay);
    this.#enter(this.essay.marksThatAre("open")[0]);
    this.#changed(`Accepted ${counted(marks.length, "suggestion")}.`);
  }

  #undo() {
    const [mark, takeBack] = this.#history.pop();
    takeBack();
    this.show(this.essay);
    this.#enter(this.#notes.has(mark) ? mark : null);
    this.#changed("Undone.");
  }

  #changed(message) {
    announce(`${message} ${$("#notes-title").textContent}.`);
    this.#onChange();
  }

  #nextOpen(mark) {
    const open = this.essay.marksThatAre("open");
    return open.find(({ flag }) => flag.start > mark.flag.start) ?? open[0];
  }

  #step(by) {
    const marks = this.essay.marks;
    const from = this.#current ? marks.indexOf(this.#current) : Math.min(-by, 0);
    const mark = marks.at((from + by) % marks.length);
    this.#select(mark);
    this.#reveal();
    announce(`${mark.flag.phrase}: ${mark.flag.message}`);
  }

  #enter(mark) {
    this.#select(mark);
    this.#reveal();
    this.#focus();
  }

  #focus() {
    ($("#notes .note button") ?? $("#notes:not([hidden]) h2") ?? $("#title")).focus({ preventScroll: true });
  }

  #reveal() {
    this.#notes.get(this.#current)?.scrollIntoView({ block: "nearest" });
    this.#text.nodeOf(this.#current)?.scrollIntoView({ block: "nearest" });
  }

  #select(mark) {
    const previous = this.#current;
    this.#current = mark;
    this.#refresh(previous);
    this.#refresh(mark);
    const open = this.essay?.marksThatAre("open").length;
    $("#notes").hidden = !this.#notes.size && !this.#history.length;
    $("#notes-title").textContent = open ? `${counted(open, "mark")} to review` : "Nothing left to review";
    $("#accept-all").hidden = !open;
    $("#undo").disabled = !this.#history.length;
    $("#previous").disabled = $("#next").disabled = !this.#notes.size;
  }

  #refresh(mark) {
    if (!this.#notes.has(mark)) return;
    const fresh = note(mark, mark === this.#current, this);
    this.#notes.get(mark).replaceWith(fresh);
    this.#notes.set(mark, fresh);
    this.#text.refresh(mark, mark === this.#current);
  }
}

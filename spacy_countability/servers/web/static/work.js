// The user's files, the marks on them and what was decided. It lives in this tab's memory alone.

import { counterparts, traces } from "./edits.js";
import { preferences } from "./preferences.js";
import { Outage, follow, setup } from "./server.js";

export class Mark {
  state = "open"; // or "accepted", with a `choice`, or "dismissed"
  choice = null;

  constructor(flag, lesson) {
    this.flag = flag;
    this.lesson = lesson;
    this.word = (flag.noun || flag.phrase).toLowerCase();
  }

  get isShown() {
    return this.state === "accepted" || !preferences.ignored.includes(this.word);
  }

  /** The server applies a flag's first suggestion. */
  toJSON() {
    const others = this.flag.suggestions.filter((suggestion) => suggestion !== this.choice);
    return { ...this.flag, suggestions: this.choice === null ? others : [this.choice, ...others] };
  }
}

class Essay {
  labels = null;
  #marks = [];
  #decided = new Set();
  #inherited; // traces of the marks that it had before an edit

  constructor(file, { id, text, unchecked, markers, paragraphs, words }) {
    Object.assign(this, { file, id, text, unchecked, markers, paragraphs, words });
    this.#inherited = file.earlier;
    this.name = id === null ? file.name : `${file.name} (${id})`;
  }

  get marks() {
    return this.#marks.filter((mark) => mark.isShown);
  }

  marksThatAre(...states) {
    return this.marks.filter((mark) => states.includes(mark.state));
  }

  /** Decisions outlast a change of level, and an accepted fix stays even if its flag goes. */
  update(flags, lessons) {
    for (const mark of this.#marks) if (mark.state !== "open") this.#decided.add(mark);
    const place = ({ start, end }) => `${start} ${end}`;
    const known = new Map([...this.#decided, ...this.#marks].map((mark) => [place(mark.flag), mark]));
    const accepted = this.marksThatAre("accepted");
    const fresh = flags
      .filter(({ start, end }) => !accepted.some(({ flag }) => flag.start < end && start < flag.end))
      .map((flag) => known.get(place(flag)) ?? new Mark(flag, lessons[flag.reason]));
    this.#inherit(fresh.filter((mark) => !known.has(place(mark.flag))));
    this.#marks = [...accepted, ...fresh].sort((a, b) => a.flag.start - b.flag.start);
  }

  /** Of every mark that an edit may leave in the text, even one that the level hides. */
  get traces() {
    const marks = [...new Set([...this.#marks, ...this.#decided])];
    return traces(this.text, marks.filter((mark) => mark.state !== "accepted"));
  }

  #inherit(marks) {
    if (!this.#inherited.length) return;
    for (const [old, fresh] of counterparts(this.#inherited, traces(this.text, marks))) {
      fresh.state = old.state;
      this.#inherited = this.#inherited.filter(({ mark }) => mark !== old);
    }
  }
}

export class Work {
  essays = [];
  notices = [];
  failure = null;
  canRetry = false;
  canFix = true;
  level = null; // at which it was last checked
  earlier = []; // traces of the marks on the text that this one replaced
  #content;

  constructor(name, blob, isTyped = false) {
    Object.assign(this, { name, blob, isTyped });
  }

  get isWaiting() {
    return this.level !== preferences.level;
  }

  /** A typed text after an edit. What was dismissed does not come back. */
  rewritten(text) {
    const work = new Work(this.name, new Blob([text]), true);
    work.earlier = this.essays[0]?.traces ?? this.earlier;
    return work;
  }

  async upload() {
    this.#content ??= await base64(this.blob); // once, since the file may change on disk
    return { name: this.isTyped ? `${this.name}.txt` : this.name, content: this.#content };
  }

  async check(signal, onProgress) {
    const level = preferences.level;
    try {
      const found = await follow("check", { ...(await this.upload()), level }, signal, onProgress);
      this.essays = found.essays.map((essay, index) => this.essays[index] ?? new Essay(this, essay));
      this.essays.forEach((essay, index) => essay.update(found.essays[index].flags, found.lessons));
      this.notices = found.notices;
      this.canFix = found.canFix;
      this.failure = null;
      this.canRetry = false;
    } catch (error) {
      if (signal.aborted) return;
      this.failure = error.message;
      this.canRetry = error instanceof Outage;
    }
    this.level = level;
  }

  async label(signal, onProgress) {
    const labels = await follow("labels", await this.upload(), signal, onProgress);
    this.essays.forEach((essay, index) => (essay.labels = labels[index]));
  }
}

function base64(blob) {
  return new Promise((resolve, reject) => {
    const fail = (cause = "the browser could not open it") => reject(new Error(cause));
    if (!blob) return fail();
    if (blob.size > setup.sizeLimit) return fail(`larger than the limit of ${setup.sizeLimit / 1e6} MB`);
    const reader = new FileReader();
    reader.onload = () => resolve(blob.size ? reader.result.slice(reader.result.lastIndexOf(",") + 1) : "");
    reader.onerror = () => fail();
    reader.readAsDataURL(blob);
  });
}

// An essay's text, with its marks and its nouns' labels.

import { element, fill } from "./dom.js";
import { setup } from "./server.js";

export class TextView {
  #nodes = new Map();
  #letters;
  #labels;
  #onChoose;

  constructor(parent, essay, showsLabels, onChoose) {
    this.#letters = [...essay.text]; // the server counts code points
    this.#labels = new Map(showsLabels ? essay.labels?.map((label) => [label[0], label]) : []);
    this.#onChoose = onChoose;
    const waiting = essay.marks.reverse();
    let position = 0;
    const paragraphs = essay.paragraphs.map(([start, end, role]) => {
      const pieces = start in essay.markers ? [`${essay.markers[start]} `] : [];
      position = Math.max(position, start);
      while (waiting.at(-1)?.flag.start < end) {
        const mark = waiting.pop();
        pieces.push(this.#stretch(position, mark.flag.start), this.#node(mark));
        position = mark.flag.end;
      }
      return fill(element("p", { class: role }), [...pieces, this.#stretch(position, end)]);
    });
    fill(parent, paragraphs);
  }

  nodeOf(mark) {
    return this.#nodes.get(mark);
  }

  refresh(mark, isCurrent) {
    const node = this.#nodes.get(mark);
    if (!node) return;
    const { start, end, phrase, kind } = mark.flag;
    const about = mark.state === "open" ? setup.kinds[kind] : mark.state;
    node.dataset.state = mark.state;
    node.ariaCurrent = isCurrent ? "true" : null;
    node.ariaLabel = `${mark.choice ?? phrase}: ${about}`;
    node.replaceChildren(mark.choice ?? this.#stretch(start, end));
  }

  /** Not a <button>, which cannot wrap from one line to the next. */
  #node(mark) {
    const node = element("mark", {
      role: "button",
      tabindex: 0,
      "data-kind": mark.flag.kind,
      onclick: () => this.#onChoose(mark),
      onkeydown: (event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        this.#onChoose(mark);
      },
    });
    this.#nodes.set(mark, node);
    this.refresh(mark, false);
    return node;
  }

  #stretch(start, end) {
    const slice = (first, last) => this.#letters.slice(first, last).join("");
    const fragment = new DocumentFragment();
    for (let position = start; position < end && this.#labels.size; position++) {
      const [first, last, label] = this.#labels.get(position) ?? [];
      if (!(last <= end)) continue;
      const noun = element("ruby", { class: label }, slice(first, last), element("rt", {}, label));
      fragment.append(slice(start, first), noun);
      start = last;
    }
    fragment.append(slice(start, end));
    return fragment;
  }
}

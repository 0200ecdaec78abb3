// The note on one mark: a line when closed; its reason, choices and lesson when current.

import { element } from "./dom.js";
import { setup } from "./server.js";

const STATES = { accepted: "Accepted", dismissed: "Dismissed" };

export function note(mark, isCurrent, actions) {
  const { phrase, kind } = mark.flag;
  const headline = element(
    "button",
    { class: "headline", "aria-expanded": isCurrent, onclick: () => actions.toggle(mark) },
    isCurrent ? setup.kinds[kind] : (mark.choice ?? phrase),
    element("small", {}, STATES[mark.state] ?? (!isCurrent && setup.kinds[kind])),
  );
  const undo = mark.state !== "open" && quiet("Undo", () => actions.decide(mark, "open"), `Undo: ${phrase}`);
  return element(
    "li",
    { class: isCurrent ? "current" : null, "data-kind": kind, "data-state": mark.state },
    element("div", { class: "row" }, headline, undo),
    isCurrent && details(mark, actions),
  );
}

function details(mark, actions) {
  const { phrase, message, suggestions } = mark.flag;
  const choices = suggestions.map((choice) =>
    element(
      "button",
      {
        class: choice === (mark.choice ?? suggestions[0]) ? "primary" : null,
        "aria-label": `Accept “${choice}”`,
        "aria-describedby": "reason",
        onclick: () => actions.decide(mark, "accepted", choice),
      },
      choice,
    ),
  );
  const minor = element(
    "div",
    { class: "actions minor" },
    mark.state !== "dismissed" && quiet("Dismiss", () => actions.decide(mark, "dismissed")),
    quiet(`Ignore “${mark.word}”`, () => actions.ignore(mark), `Ignore “${mark.word}” in every essay`),
  );
  return element(
    "div",
    { class: "note", role: "group", "aria-label": phrase },
    element("p", { class: "phrase" }, element("s", {}, phrase)),
    element("p", { id: "reason" }, message),
    choices.length && element("div", { class: "actions" }, element("span", { class: "small" }, "Change to"), ...choices),
    minor,
    mark.lesson && lesson(mark.lesson),
  );
}

function lesson({ title, rule, right, wrong }) {
  return element(
    "div",
    { class: "lesson" },
    element("h3", {}, title),
    element("p", {}, rule),
    element("p", { class: "right" }, element("b", {}, "Right "), right),
    element("p", { class: "wrong" }, element("b", {}, "Wrong "), wrong),
  );
}

function quiet(text, onclick, label = null) {
  return element("button", { class: "quiet", "aria-label": label, onclick }, text);
}

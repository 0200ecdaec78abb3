// Small helpers for the document. Text is only ever added as text, never as markup.

export const $ = (selector) => document.querySelector(selector);

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else if (value !== null) node.setAttribute(name, value);
  }
  node.append(...children.filter(Boolean));
  return node;
}

/** Unlike spreading into `replaceChildren`, this takes any number of nodes. */
export function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
  return parent;
}

export function counted(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function listed(items, most) {
  return items.slice(0, most).join("; ") + (items.length > most ? `, and ${items.length - most} more` : "");
}

export function announce(message) {
  $("#status").textContent = message;
}

export function complain(message) {
  $("#problem").hidden = !message;
  $("#problem-text").textContent = message;
}

// From what was dropped or chosen to a list of essays, as `check` finds them in a folder.

import { setup } from "./server.js";

const HIDDEN = /(^|\/)(\.|~\$|__MACOSX|Thumbs\.db|desktop\.ini|countability\.toml)/;

export function chosen(input) {
  return [...input.files].map((blob) => ({ name: blob.webkitRelativePath || blob.name, blob }));
}

export async function dropped(transfer) {
  // The browser empties the list at the first wait, so it is all taken at once.
  const items = [...transfer.items]
    .filter((item) => item.kind === "file")
    .map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
  const found = items.map(([entry, blob]) => (entry?.isDirectory ? walk(entry) : { name: blob.name, blob }));
  return (await Promise.all(found)).flat();
}

async function walk(entry) {
  const name = entry.fullPath.slice(1);
  try {
    if (entry.isFile) return [{ name, blob: await new Promise((...settle) => entry.file(...settle)) }];
    const reader = entry.createReader();
    const found = [];
    for (;;) {
      const batch = await new Promise((...settle) => reader.readEntries(...settle));
      if (!batch.length) return found;
      const visible = batch.filter((child) => !HIDDEN.test(child.name));
      found.push(...(await Promise.all(visible.map(walk))).flat());
    }
  } catch {
    return [{ name, blob: null }];
  }
}

/** With essay2 before essay10, and without the name of the one folder that holds them all. */
export async function sortOut(files) {
  files.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const sorts = await Promise.all(files.map(sortOf));
  const top = `${files[0]?.name.split("/")[0]}/`;
  const skipped = files.every(({ name }) => name.startsWith(top)) ? top.length : 0;
  const named = files.map(({ name, blob }) => ({ name: name.slice(skipped), blob }));
  const ofSort = (sort) => named.filter((_, index) => sorts[index] === sort);
  return { essays: ofSort("essay"), others: ofSort("other").map(({ name }) => name) };
}

/** A file that was picked by itself is always tried. In a folder, our own handouts are not. */
async function sortOf({ name, blob }) {
  if (!name.includes("/") || !blob) return "essay";
  if (HIDDEN.test(name.slice(name.indexOf("/")))) return "clutter";
  const suffix = name.slice(name.lastIndexOf(".")).toLowerCase();
  if (!setup.suffixes.includes(suffix) && !setup.unsupported.includes(suffix)) return "other";
  const start = suffix === ".html" ? await blob.slice(0, 500).text().catch(() => "") : "";
  return start.includes(setup.signature) ? "clutter" : "essay";
}

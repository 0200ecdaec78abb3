// What the user takes away.

import { $, announce, complain, counted, element } from "./dom.js";
import { post } from "./server.js";

const ACCEPTED = ["accepted"];
const STANDING = ["accepted", "open"];

async function send(route, file, states) {
  const flags = file.essays.map((essay) => essay.marksThatAre(...states));
  return [await post(route, { ...(await file.upload()), flags }), flags.flat().length];
}

function save(blob, name) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  announce(`Saved ${name}.`);
}

async function copyName(file, ending, suffix) {
  const [, stem, own] = (await file.upload()).name.match(/([^/]*?)(\.[^./]*)?$/);
  return `${stem} (${ending})${suffix ?? own ?? ""}`;
}

export async function correctedText(file) {
  const [response, fixes] = await send("text", file, ACCEPTED);
  return [await response.text(), fixes];
}

export async function showText(file) {
  const [text, fixes] = await correctedText(file);
  const name = await copyName(file, "corrected", ".txt");
  const box = $("#corrected textarea");
  box.value = text;
  $("#corrected-facts").textContent = fixes
    ? `With ${counted(fixes, "accepted suggestion")}.`
    : "You have accepted no suggestion yet, so this is the text as it was written.";
  $("#save").onclick = () => save(new Blob([text]), name);
  $("#copy").onclick = () => {
    box.select();
    document.execCommand("copy"); // `navigator.clipboard` is absent on a school network's plain HTTP
    announce("Copied.");
  };
  $("#corrected").showModal();
}

export async function saveFixed(file) {
  const [response, fixes] = await send("fixed", file, ACCEPTED);
  save(await response.blob(), await copyName(file, "corrected"));
  const left = fixes - Number(response.headers.get("X-Applied"));
  if (left) complain(`${counted(left, "accepted suggestion")} could not be put in without breaking the file’s markup.`);
}

export async function saveComments(file) {
  const [response] = await send("comments", file, STANDING);
  save(await response.blob(), await copyName(file, "comments", ".docx"));
}

export async function saveHandouts(work) {
  const files = work.map(({ name, notices, failure, essays }) => ({
    name,
    notices,
    failure: essays.length ? null : failure,
    essays: essays.map((essay) => {
      const { id, text, unchecked, markers, words } = essay;
      return { id, text, unchecked, markers, words, flags: essay.marksThatAre(...STANDING) };
    }),
  }));
  save(await (await post("handouts", { files })).blob(), "Handouts.html");
}

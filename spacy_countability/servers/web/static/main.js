// Connects the page's controls.

import { Desk } from "./desk.js";
import { $, complain } from "./dom.js";
import { correctedText, saveComments, saveFixed, saveHandouts, showText } from "./downloads.js";
import { chosen, dropped, sortOut } from "./picking.js";
import { loadPreferences, prefer, preferences } from "./preferences.js";
import { setup } from "./server.js";
import { Work } from "./work.js";

const EXAMPLE = `Last summer I worked in a small hotel by the sea. My manager was very kind woman, and \
she gave me a good advice on my first day: always learn the names of the guests.

The guests often asked for informations about the town, so I drew a map for them. I carried their \
luggages, and once I lent a umbrella to two tourist from Brazil.`;

const desk = new Desk();
let edited = null; // the typed text that the box will replace

function showView(isStart) {
  complain("");
  $("#start").hidden = !isStart;
  $("#results").hidden = $("#header-actions").hidden = isStart;
  $("#back").hidden = !desk.files.length;
  $(isStart ? "#draft" : "#title").focus({ preventScroll: true });
  scrollTo(0, 0);
}

function write(text, replaced = null) {
  edited = replaced;
  $("#draft").value = text;
  showView(true);
}

function checkDraft() {
  const text = $("#draft").value;
  if (!text.trim()) return complain("Type or paste a text first.");
  const typed = desk.files.filter((file) => file.isTyped).length;
  const name = typed ? `Your text ${typed + 1}` : "Your text";
  desk.add([edited?.rewritten(text) ?? new Work(name, new Blob([text]), true)], edited);
  $("#draft").value = "";
  showView(false);
}

async function checkFiles(files) {
  const { essays, others } = await sortOut(await files);
  if (!essays.length) return complain(`No essays were found there. ${$("#formats").textContent}`);
  desk.passedOver = [...desk.passedOver, ...others];
  desk.add(essays.map(({ name, blob }) => new Work(name, blob)));
  showView(false);
}

function connectInputs() {
  $("#typing").onsubmit = (event) => {
    event.preventDefault();
    checkDraft();
  };
  $("#draft").onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) checkDraft();
  };
  $("#example").onclick = () => {
    desk.add([new Work("Example", new Blob([EXAMPLE]), true)]);
    showView(false);
  };
  for (const id of ["files", "folder"]) {
    const input = $(`#${id}`);
    $(`#choose-${id}`).onclick = () => input.click();
    input.onchange = () => {
      checkFiles(chosen(input));
      input.value = ""; // so that the same file can be chosen again
    };
  }
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") checkFiles(dropped(event.dataTransfer));
    });
  }
}

function connectViews() {
  $("#add").onclick = () => write(edited ? "" : $("#draft").value);
  $("#back").onclick = () => showView(false);
  $("#problem-close").onclick = () => complain("");
  $("#retry").onclick = () => {
    desk.retry();
    showView(false);
  };
  $("#edit").onclick = async () => {
    const file = desk.file;
    try {
      write((await correctedText(file))[0], file);
    } catch {
      write(await file.blob.text(), file); // with no server, the text as typed is still theirs
    }
  };
  $("#clear").onclick = () => {
    if (desk.hasUnsavedWork && !confirm("Start again? Your decisions on these essays will be lost.")) return;
    desk.clear();
    write("");
  };
  addEventListener("beforeunload", (event) => desk.hasUnsavedWork && event.preventDefault());
}

function connectSettings() {
  $(`#level [value=${preferences.level}]`).checked = true;
  $("#level").onchange = (event) => {
    prefer({ level: event.target.value });
    desk.run();
  };
  $("#labels").onchange = () => {
    desk.redraw();
    desk.run();
  };
}

function connectMenus() {
  const downloads = {
    text: () => showText(desk.file),
    fixed: () => saveFixed(desk.file),
    comments: () => saveComments(desk.file),
    handouts: () => saveHandouts(desk.files),
  };
  for (const [id, download] of Object.entries(downloads)) {
    $(`#take-${id}`).onclick = async () => {
      close($("#take"));
      complain("");
      try {
        await download();
        if (id === "handouts" || desk.files.length === 1) desk.hasUnsavedWork = false;
      } catch (error) {
        complain(`Nothing was saved: ${error.message}.`);
      }
    };
  }
  for (const menu of document.querySelectorAll(".menu")) {
    menu.onkeydown = (event) => event.key === "Escape" && close(menu);
    for (const type of ["pointerdown", "focusin"]) {
      document.addEventListener(type, (event) => (menu.open &&= menu.contains(event.target)));
    }
  }
}

function close(menu) {
  menu.open = false;
  menu.querySelector("summary").focus();
}

loadPreferences();
connectInputs();
connectViews();
connectSettings();
connectMenus();
$("#privacy").textContent = setup.local
  ? "Essays are checked on this computer. Nothing is stored, and nothing goes to the internet."
  : `Essays are sent to ${location.hostname} to be checked, and are not stored there.`;
document.body.dataset.ready = "true";

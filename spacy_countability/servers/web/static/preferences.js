// All that the browser keeps: the level, and the words to ignore.

const KEY = "countability";
const VERSION = 1;

export const preferences = { level: "standard", ignored: [] };

export function loadPreferences() {
  try {
    const { version, level, ignored } = JSON.parse(localStorage.getItem(KEY));
    if (version !== VERSION) return;
    if (["strict", "standard", "thorough"].includes(level)) preferences.level = level;
    preferences.ignored = ignored.filter((word) => typeof word === "string");
  } catch {
    // Nothing is stored, or storage is off: the defaults stand.
  }
}

export function prefer(changes) {
  Object.assign(preferences, changes);
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...preferences }));
  } catch {
    // With storage off, the choice lasts until the page closes.
  }
}

export function setIgnored(word, isIgnored) {
  const level = preferences.level;
  loadPreferences(); // another tab may have added words
  const others = preferences.ignored.filter((other) => other !== word);
  prefer({ level, ignored: isIgnored ? [...others, word].sort() : others });
}

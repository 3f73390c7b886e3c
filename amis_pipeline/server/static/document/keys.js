// The keys of a document's page.
import { inform } from "../acting.js";
import { h, table, ticked } from "../dom.js";
import { t } from "../words.js";

const KEYS = {
  j: "down",
  k: "up",
  a: "accept",
  r: "reject",
  e: "edit",
  m: "move",
  c: "correct",
  v: "everywhere",
  p: "accept_part",
  i: "add",
  o: "note",
  O: "note_book",
  A: "accept_rest",
  n: "next_document",
  u: "undo",
  "/": "search_text",
  "[": "previous_page",
  "]": "next_page",
  t: "triples",
  g: "picture",
  "?": "keys",
};
const ARROWS = { ArrowDown: "down", ArrowUp: "up" };
const SWITCHED_OFF = "noKeys";

function spelt(key) {
  return h("kbd", {}, /[A-Z]/.test(key) ? `⇧${key}` : key);
}

export function keyLabel(command) {
  const key = Object.keys(KEYS).find((candidate) => KEYS[candidate] === command);
  return key && h("span", { "aria-hidden": "true" }, spelt(key));
}

export function commandFor(event, list) {
  // French and Spanish keyboards type brackets with AltGr or Option.
  const isBracket = "[]".includes(event.key);
  if (event.metaKey || (!isBracket && (event.ctrlKey || event.altKey))) return null;
  if (event.target.matches("input, textarea, select")) return null;
  if (event.key in ARROWS) return list.contains(event.target) ? ARROWS[event.key] : null;
  if (localStorage.getItem(SWITCHED_OFF)) return null;
  // Caps Lock must not turn "accept this" into "accept all".
  return KEYS[event.shiftKey ? event.key : event.key.toLowerCase()];
}

export function showKeys() {
  const rows = Object.entries(KEYS).map(([key, command]) => [spelt(key), t(command)]);
  const onchange = (event) => localStorage.setItem(SWITCHED_OFF, event.target.checked ? "" : "1");
  inform(t("keys"),
    h("p", {}, t("select_help")),
    table(t("keys"), [t("key"), t("action")], rows),
    ticked(t("use_keys"), { checked: !localStorage.getItem(SWITCHED_OFF), onchange }));
}

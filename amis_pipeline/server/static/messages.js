// The server explains itself in English. messages.json has each of its sentences in the other languages.
import { Refusal } from "./api.js";
import { column, filled, staticJson, t } from "./words.js";

const PLACE_FOR_A_VALUE = /\{\d\}/;
// "book.pdf: it holds no text" and "row 3: …" are a place and a sentence.
const PLACED = /^(.*?: )(.+)$/;

function asPattern(template) {
  const literals = template.split(PLACE_FOR_A_VALUE).map((text) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&"));
  return new RegExp(`^${literals.join("(.*?)")}$`);
}

const messages = (await staticJson("messages.json")).map((row) => ({ pattern: asPattern(row[0]), ours: row[column] }));

function translatedLine(line) {
  for (const { pattern, ours } of messages) {
    const found = line.match(pattern);
    if (!found) continue;
    const values = found.slice(1);
    // A sentence may end with another, as its cause.
    if (/[:;.] \{\d\}$/.test(ours)) values.push(translatedLine(values.pop()));
    return filled(ours, values);
  }
  const placed = line.match(PLACED);
  return placed ? placed[1] + translatedLine(placed[2]) : line;
}

export function translated(message) {
  return message.split("\n").map((line) => translatedLine(line.trim())).join("\n");
}

export function explanation(error) {
  if (error instanceof Refusal) return translated(error.message);
  if (!/fetch|network|load failed/i.test(error.message)) reportError(error); // a fault of these pages
  return t("offline");
}

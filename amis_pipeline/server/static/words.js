// The pages' three languages, and the names of fields and values in them.
import { get } from "./api.js";

export const LANGUAGES = [["en", "English"], ["fr", "Français"], ["es", "Español"]];
export const LEVELS = ["work", "expression", "manifestation", "item", "digital_object"];
const LONGEST_SHOWN = 80;

function preferredLanguage() {
  const wanted = [localStorage.getItem("language"), ...navigator.languages].map((tag) => tag?.slice(0, 2));
  return wanted.find((tag) => LANGUAGES.some(([known]) => known === tag)) ?? "en";
}

export async function staticJson(name) {
  return (await fetch(`${location.origin}/static/${name}`)).json();
}

export const language = preferredLanguage();
export const column = LANGUAGES.findIndex(([tag]) => tag === language);
const [strings, loadedSetup] = await Promise.all([staticJson("strings.json"), get("/setup")]);
export const setup = loadedSetup;

const plurals = new Intl.PluralRules(language);
const languageNames = new Intl.DisplayNames(language, { type: "language" });

export function number(value) {
  return value.toLocaleString(language);
}

export function filled(template, values) {
  return template.replace(/\{(\d)\}/g, (_, index) => values[index]);
}

export function has(key) {
  return Object.hasOwn(strings, key);
}

// A string may give a singular and a plural, as "one|many". The first value chooses.
export function t(key, ...values) {
  const [singular, plural] = (strings[key]?.[column] ?? key).split("|");
  const template = plural && plurals.select(values[0]) !== "one" ? plural : singular;
  return filled(template, values.map((value) => (typeof value === "number" ? number(value) : value)));
}

export function percent(share) {
  return share.toLocaleString(language, { style: "percent" });
}

export function moment(instant) {
  return new Date(instant).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" });
}

export function shortened(text, length = LONGEST_SHOWN) {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

export function fieldLabel(field) {
  return setup.fields[field].names[language];
}

export function kindOf(field) {
  return setup.fields[field].kind;
}

export function languageName(code) {
  if (code === "und") return t("undetermined");
  return setup.languages[code]?.[language] ?? (/^[a-z]{3}$/.test(code) ? languageNames.of(code) : code);
}

export function termName(field, name) {
  return setup.fields[field].terms[name]?.[language] ?? name;
}

export function scopeName(scope) {
  const [kind, position] = scope.split("-");
  return t(`scope.${kind}`, position);
}

export function valueName({ field, value }) {
  switch (kindOf(field)) {
    case "language":
      return languageName(value);
    case "term":
      return termName(field, value);
    default:
      return value;
  }
}

export function statement(field, value) {
  return t("statement", fieldLabel(field), shortened(valueName({ field, value })));
}

export function lifeSpan({ birth, death }) {
  return birth || death ? `${birth ?? ""}–${death ?? ""}` : "";
}

// The pages' three languages, and the names of fields and values in them.
import { get } from "./api.js";

export const LANGUAGES = [["en", "English"], ["fr", "Français"], ["es", "Español"]];
const wanted = [localStorage.getItem("language"), ...navigator.languages].map((tag) => tag?.slice(0, 2));
export const language = wanted.find((tag) => LANGUAGES.some(([known]) => known === tag)) ?? "en";
const column = LANGUAGES.findIndex(([tag]) => tag === language);

export const [strings, setup] = await Promise.all([
  fetch(`${location.origin}/static/strings.json`).then((response) => response.json()),
  get("/setup"),
]);

export const t = (key, ...values) => (strings[key]?.[column] ?? key).replace(/\{(\d)\}/g, (_, index) => values[index]);
export const number = (value) => value.toLocaleString(language);
export const percent = (share) => share.toLocaleString(language, { style: "percent" });
export const languageName = (code) => setup.languages[code]?.[language] ?? code;
export const termName = (field, name) => setup.fields[field].terms[name]?.[language] ?? name;
export const scopeName = (scope) => t(`scope.${scope.split("-")[0]}`, scope.split("-")[1]);

export function valueName({ field, value }) {
  const kind = setup.fields[field].kind;
  return kind === "language" ? languageName(value) : kind === "term" ? termName(field, value) : value;
}

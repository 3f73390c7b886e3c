// The dialog that edits, moves or adds a fact.
import { get } from "./api.js";
import { button, dialog, h, labelled, option, select } from "./dom.js";
import { language, scopeName, setup, t, termName, valueName } from "./words.js";

export const LEVELS = ["work", "expression", "manifestation", "item", "digital_object"];
const SCOPES = { manifestation: ["first", "edition-2"], digital_object: ["etext-1"] };

function fieldChoice(chosen, kind) {
  const fits = (level) => ([, spec]) => spec.level === level && (!kind || spec.kind === kind);
  const options = (level) => Object.entries(setup.fields).filter(fits(level)).map(([name]) => option([name, t(`field.${name}`)], chosen));
  return h("select", {}, LEVELS.map((level) => options(level).length > 0 && h("optgroup", { label: t(`level.${level}`) }, options(level))));
}

function valueControl(field, value) {
  const { kind, terms } = setup.fields[field];
  if (kind === "term") return select({}, Object.keys(terms).map((name) => [name, termName(field, name)]), value);
  return field === "summary" ? h("textarea", { rows: 8, required: true }, value) : h("input", { value, required: true, dir: "auto" });
}

async function dateReading(text, textLanguage) {
  const day = (instant) => (instant?.startsWith("-") ? instant.split("T")[0]
    : instant ? new Date(`${instant}Z`).toLocaleDateString(language, { dateStyle: "long", timeZone: "UTC" }) : "…");
  const date = await get("/date", { text, language: textLanguage }).catch(() => null);
  return date ? t("date_read", day(date.begin), day(date.end), date.edtf) : t("not_a_date");
}

// `part` is the entry of the part that is open, if any. `save` receives the decision, and throws if the server refuses it.
export function openEditor(verdict, suggestion, textLanguage, part, save) {
  const initial = !suggestion ? "" : suggestion.kind === "language" ? valueName(suggestion) : suggestion.value;
  // Names move among roles and dates among dates; text may turn out to be anything.
  const field = fieldChoice(suggestion?.field ?? "author", ["date", "language"].includes(suggestion?.kind) && suggestion.kind);
  const slots = h("div"), feedback = h("p", { role: "status", class: "quiet" });
  let value, scope;

  async function showReading() {
    const typed = value.value;
    const reading = setup.fields[field.value].kind === "date" && typed ? await dateReading(typed, textLanguage) : "";
    if (typed === value.value) feedback.replaceChildren(reading);
  }

  function drawControls() {
    const level = setup.fields[field.value].level, ofPart = ["work", "expression"].includes(level) && !["title", "contains"].includes(field.value) && part?.details.part;
    const own = ofPart || (suggestion?.level === level && !part ? suggestion.scope : "");
    const scopes = [...new Set([...(SCOPES[level] ?? []), own].filter(Boolean))].map((name) => [name, ofPart ? part.value : scopeName(name)]);
    value = valueControl(field.value, value?.tagName === "SELECT" ? initial : value?.value ?? initial);
    value.addEventListener("input", showReading);
    scope = select({}, [["", t(`this.${level}`)], ...scopes], own);
    slots.replaceChildren(h("div", {}, labelled(t("value"), value), scopes.length > 0 && labelled(t("applies_to"), scope)));
    showReading();
  }

  async function submit(event) {
    event.preventDefault();
    const typed = suggestion && value.value === initial ? null : value.value;
    try {
      await save({ verdict, key: suggestion?.key ?? "", value: typed, field: field.value, scope: scope.value }, () => box.close());
    } catch (error) {
      feedback.replaceChildren(h("strong", {}, setup.fields[field.value].kind === "date" ? t("not_a_date") : error.message));
    }
  }

  field.addEventListener("change", drawControls);
  drawControls();
  const box = dialog(t(verdict), h("form", { onsubmit: submit }, labelled(t("field"), field), slots, feedback,
    h("p", { class: "buttons" }, h("button", { class: "primary" }, t("save")), button(t("cancel"), () => box.close()))));
  if (verdict === "edit") {
    value.focus();
    value.select?.();
  }
}

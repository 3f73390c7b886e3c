// The dialog that edits, moves or adds a fact.
import { ask } from "./acting.js";
import { get } from "./api.js";
import { authorityControls, authorityIn, fieldSelect, valueControl } from "./controls.js";
import { h, labelled, replace, select } from "./dom.js";
import { kindOf, language, scopeName, setup, shortened, t, valueName } from "./words.js";

const OTHER_SCOPES = { manifestation: ["first", "edition-2"], digital_object: ["etext-1"] };
const LEVELS_OF_A_PART = ["work", "expression"];
const LONGEST_QUOTE = 200;

function day(instant) {
  if (!instant) return "…";
  if (instant.startsWith("-")) return instant.split("T")[0]; // browsers misprint years before our era
  return new Date(`${instant}Z`).toLocaleDateString(language, { dateStyle: "long", timeZone: "UTC" });
}

async function dateReading(text, textLanguage) {
  const date = await get("/date", { text, language: textLanguage }).catch(() => null);
  return date ? t("date_read", day(date.begin), day(date.end), date.edtf) : t("not_a_date");
}

function capitalised(text) {
  return text.replace(/\p{L}/u, (letter) => letter.toUpperCase());
}

function inNameCase(lowerCase) {
  return lowerCase.replace(/\p{L}+\.?/gu, (word, offset) => {
    const isParticle = offset > 0 && setup.particles.includes(word);
    return isParticle ? word : capitalised(word);
  });
}

// Title pages are set in capitals, and catalogues are not.
function asCatalogued(quote, field) {
  const text = quote.replace(/\s+/g, " ").replace(/^[\s,;:.]+|[\s,;:]+$/g, "").replace(/(?<=\p{L}{4}|\d)\.$/u, "");
  if (text !== text.toUpperCase() || !["actor", "place", "title"].includes(kindOf(field))) return text;
  return kindOf(field) === "title" ? capitalised(text.toLowerCase()) : inNameCase(text.toLowerCase());
}

// As options of a select, with the one to begin with.
function scopesFor(field, suggestion, part) {
  const { level } = setup.fields[field];
  const whole = ["", t(`this.${level}`)];
  if (part && LEVELS_OF_A_PART.includes(level) && !["title", "contains"].includes(field)) {
    return { options: [whole, [part.details.part, part.value]], chosen: part.details.part };
  }
  const chosen = suggestion?.level === level && !part ? suggestion.scope : "";
  const others = new Set([...(OTHER_SCOPES[level] ?? []), chosen].filter(Boolean));
  return { options: [whole, ...[...others].map((scope) => [scope, scopeName(scope)])], chosen };
}

function authorityOf(suggestion) {
  const details = suggestion?.details ?? {};
  return { birth: details.birth ?? "", death: details.death ?? "", ids: details.same_as?.split("\n") ?? [] };
}

// Names move among roles, and text may turn out to be anything; a date or a language stays one.
function mayBecome(suggestion) {
  const isBound = ["date", "language"].includes(suggestion?.kind);
  return (field) => !isBound || kindOf(field) === suggestion.kind;
}

// `part` is the entry of the part that is open. `selected` are the words that a new fact comes from.
// `save` is given the decision and a function that closes the dialog. It throws if the server refuses.
export function openEditor({ verdict, suggestion, field, part, selected, textLanguage, save }) {
  const fields = fieldSelect({ name: "field", onchange: drawControls }, suggestion?.field ?? field, { fits: mayBecome(suggestion) });
  const controls = h("div");
  const reading = h("p", { role: "status", class: "quiet" });
  const authority = authorityOf(suggestion);
  let input;
  let prefilled;

  function startingValue() {
    if (suggestion) return suggestion.kind === "language" ? valueName(suggestion) : suggestion.value;
    return selected ? asCatalogued(selected.quote, fields.value) : "";
  }

  async function showReading() {
    const typed = input.value;
    const said = kindOf(fields.value) === "date" && typed ? await dateReading(typed, textLanguage) : "";
    if (typed === input.value) replace(reading, said);
  }

  function drawControls() {
    const isRetyped = input && input.tagName !== "SELECT" && input.value !== prefilled;
    prefilled = startingValue();
    const [control, completions] = valueControl(fields.value, isRetyped ? input.value : prefilled, { oninput: showReading });
    const { options, chosen } = scopesFor(fields.value, suggestion, part);
    input = control;
    replace(controls,
      labelled(t("value"), input),
      completions,
      options.length > 1 && labelled(t("applies_to"), select({ name: "scope" }, options, chosen)),
      kindOf(fields.value) === "actor" && h("details", {}, h("summary", {}, t("life_and_ids")), authorityControls(authority)));
    showReading();
  }

  function submit(answers, close) {
    const typedAuthority = answers.has("ids") ? authorityIn(answers) : authority;
    return save({
      verdict,
      key: suggestion?.key ?? "",
      value: suggestion && input.value === prefilled ? null : input.value,
      field: fields.value,
      scope: answers.get("scope") ?? "",
      authority: JSON.stringify(typedAuthority) === JSON.stringify(authority) ? null : typedAuthority,
      evidence: selected ?? null,
    }, close);
  }

  drawControls();
  const quotation = selected && h("blockquote", { dir: "auto" }, shortened(selected.quote, LONGEST_QUOTE));
  ask(t(verdict), [quotation, labelled(t("field"), fields), controls, reading], t("save"), submit);
  if (verdict === "edit") {
    input.focus();
    input.select?.();
  }
}

// One fact as a row. The current one opens, with its evidence and its buttons.
import { button, buttons, classes, h, joined, quiet } from "../dom.js";
import { isOpenQuestion, noteList } from "../notes.js";
import { link } from "../routes.js";
import { fieldLabel, lifeSpan, moment, percent, scopeName, shortened, t, valueName } from "../words.js";
import { keyLabel } from "./keys.js";
import { caveatOf, isUnsure, stands } from "./review.js";

const LONGEST_QUOTE = 200;
const MARKS = { accepted: "✓", rejected: "✕" };

function isOfPart(fact) {
  return fact.scope.startsWith("part-");
}

export function factName(fact) {
  const label = fieldLabel(fact.field);
  return fact.scope && !isOfPart(fact) ? `${label} (${scopeName(fact.scope)})` : label;
}

function stateOf(fact) {
  if (fact.flagged) return "flagged";
  return fact.status === "pending" && !fact.in_graph ? "rival" : fact.status;
}

// Once a curator has decided, how sure the machine was no longer matters.
function standing(fact) {
  const state = stateOf(fact);
  if (state in MARKS) return { mark: MARKS[state], words: t(`state.${state}`) };
  if (state === "flagged") return { mark: t("state.flagged"), words: t("state.flagged"), isLow: true };
  const share = percent(fact.confidence);
  return { mark: share, words: `${share}, ${t(`state.${state}`)}`, isLow: state === "pending" && isUnsure(fact) };
}

function whereFound(evidence) {
  if (evidence.page) return t("on_page", evidence.page);
  if (evidence.start !== null) return "";
  return evidence.xpath ? evidence.xpath.split("/").slice(-2).join("/") : t("declared");
}

function remarks(fact) {
  const isCorrected = fact.suggested.value && fact.suggested.value !== fact.value;
  return [
    fact.details.count && t("mentions", fact.details.count),
    isCorrected && t("was", valueName(fact.suggested)),
    fact.status !== "pending" && `${fact.curator}, ${moment(fact.decided_at)}`,
    fact.kind === "actor" && stands(fact) && link(t("in_the_corpus"), "person", { name: fact.value, document: fact.document }),
  ];
}

function details(fact, notes, run, moreCommands) {
  const quotation = (evidence) => h("li", {},
    button(h("q", { dir: "auto" }, shortened(evidence.quote, LONGEST_QUOTE)), () => run("look", { key: fact.key, evidence }), { class: "quote" }),
    h("small", {}, whereFound(evidence)));
  const command = (name, kind) => button([t(name), keyLabel(name)], () => run(name), { class: kind });
  const seldom = [fact.correction && "correct", ...moreCommands, "move", "everywhere", "note", "triples"].filter(Boolean);
  const said = remarks(fact).filter(Boolean);
  return h("div", { class: "details" },
    caveatOf(fact) && quiet(t(`${caveatOf(fact)}_help`)),
    fact.flagged && h("p", { class: "warning" }, t("flagged_help")),
    fact.evidence.length > 0 && h("ul", { class: "evidence", "aria-label": t("evidence") }, fact.evidence.map(quotation)),
    said.length > 0 && quiet(joined(said)),
    noteList(notes, () => void run("reload")),
    buttons(["accept", "reject", "edit"].map((name) => command(name)), seldom.map((name) => command(name, "plain"))));
}

function asides(fact, notes) {
  const isRewritten = fact.kind === "date" && fact.details.written !== fact.value;
  return [
    stateOf(fact) === "rival" && t("state.rival"),
    isRewritten && fact.details.written,
    lifeSpan(fact.details),
    notes.length > 0 && !notes.some(isOpenQuestion) && t("notes", notes.length),
  ];
}

function cautions(fact, notes) {
  return [
    caveatOf(fact) && t(caveatOf(fact)),
    notes.some(isOpenQuestion) && t("question"),
    fact.correction && t("corrected_elsewhere", fieldLabel(fact.correction.field), fact.correction.value),
  ].filter(Boolean);
}

// A part's entry has another `name`, a `remark` after its value, and `moreCommands`.
export function factRow(fact, review, run, { name = factName(fact), remark, moreCommands = [] } = {}) {
  const isCurrent = fact.key === review.key;
  const notes = review.notesOn(fact.key);
  const { mark, words, isLow } = standing(fact);
  const warnings = cautions(fact, notes);
  const attributes = {
    class: classes("fact", stateOf(fact), isOfPart(fact) && "of-part"),
    "data-key": fact.key,
    "data-field": fact.field,
    tabindex: isCurrent ? 0 : -1,
    "aria-current": isCurrent && "true",
    "aria-label": [name, valueName(fact), words, ...warnings].join(", "),
    onclick: !isCurrent && (() => run("choose", fact.key)),
  };
  return h("li", attributes,
    h("span", { class: "name" }, name),
    h("span", { class: "value", dir: "auto" },
      h("span", {}, valueName(fact)), " ",
      h("small", {}, joined([remark, ...asides(fact, notes)])),
      warnings.map((warning) => h("small", { class: "caution" }, warning))),
    h("span", { class: classes("share", isLow && "low"), title: words }, mark),
    isCurrent && details(fact, notes, run, moreCommands));
}

// A document's facts: what is in doubt first, then level by level, with the routine ones folded away.
import { button, buttons, h } from "../dom.js";
import { noteList } from "../notes.js";
import { fieldLabel, LEVELS, t } from "../words.js";
import { tableOfContents } from "./contents.js";
import { factRow } from "./fact.js";
import { awaitsDecision } from "./review.js";

function rows(facts, review, run) {
  return h("ul", {}, facts.map((fact) => factRow(fact, review, run)));
}

function missingRow(field, run) {
  return h("p", { class: "missing" },
    h("span", { class: "name" }, fieldLabel(field)),
    h("span", { class: "caution" }, t("none_found")),
    button(t(`add.${field}`), () => run("add", field)));
}

function doubtful(review, run) {
  const { missing } = review.book;
  if (review.first.length + missing.length === 0) return null;
  return h("section", { class: "level first" },
    h("h2", {}, t("look_first")),
    missing.map((field) => missingRow(field, run)),
    review.first.length > 0 && rows(review.first, review, run));
}

function level(name, review, run) {
  const facts = review.main.filter((fact) => fact.level === name);
  return facts.length > 0 && h("section", { class: `level ${name}` },
    h("h2", {}, t(`level.${name}`), " ", h("small", {}, t(`about.${name}`))),
    rows(facts, review, run));
}

function routine(review, run) {
  if (review.routine.length === 0) return null;
  const undecided = review.routine.filter((fact) => fact.routine && awaitsDecision(fact) && !fact.flagged).length;
  const fields = new Set(review.routine.map((fact) => fieldLabel(fact.field)));
  const isOpen = review.showsRoutine;
  return h("section", { class: "level routine" },
    h("h2", {}, t("routine"), " ", h("small", {}, [...fields].join(", "))),
    buttons(
      button(isOpen ? t("fold") : t("unfold", review.routine.length), () => run("show_routine", !isOpen), { "aria-expanded": String(isOpen) }),
      undecided > 0 && button(t("accept_routine", undecided), () => run("accept_routine"))),
    isOpen && rows(review.routine, review, run));
}

export function factList(review, run) {
  return [
    noteList(review.notesOn(""), () => void run("reload")),
    doubtful(review, run),
    LEVELS.map((name) => level(name, review, run)),
    tableOfContents(review, run),
    routine(review, run),
  ];
}

// The source beside the facts: its pages, its text or its TEI header, whichever holds the evidence.
//
// Each view has an `element` and `show(marks, focus)`. A mark is an evidence with the key of its fact. The focus is
// the evidence to bring into sight, or a span that a search has found.
import { actionButton } from "../acting.js";
import { button, h, replace } from "../dom.js";
import { shortened, t } from "../words.js";
import { facsimileView } from "./facsimile.js";
import { headerView } from "./header.js";
import { keyLabel } from "./keys.js";
import { passageView } from "./passage.js";
import { stands } from "./review.js";
import { searchBox } from "./search.js";

// The evidence for these is a sample of the whole text, and marking it would hide the rest.
const UNMARKED_FIELDS = ["language", "genre", "subject"];

function marksOf(facts, current) {
  const isMarked = (fact) => fact === current || (stands(fact) && !fact.routine && !UNMARKED_FIELDS.includes(fact.field));
  return facts.filter(isMarked).flatMap((fact) => fact.evidence.map((evidence) => ({ ...evidence, key: fact.key })));
}

export async function sourcePane(book, run) {
  const tabs = h("div", { class: "tabs" });
  const stage = h("div", { class: "stage" });
  const hint = h("div", { class: "selection" });
  const events = { onMark: (mark) => run("look", { key: mark.key, evidence: mark }), onSelect };
  const views = {
    page: await facsimileView(book, events),
    header: await headerView(book, events),
    text: passageView(book, events),
  };
  let preferred = views.page ? "page" : "text"; // for what is in both
  let shown = null;
  let marks = [];
  let focus = null;
  let selected = null;

  function onSelect(words) {
    selected = words;
    if (!words) {
      replace(hint, h("span", {}, t("select_help")));
      return;
    }
    replace(hint, h("q", { dir: "auto" }, shortened(words.quote)), button([t("make_fact"), keyLabel("add")], () => run("add"), { class: "primary" }));
  }

  function viewFor(evidence) {
    if (!evidence) return shown ?? preferred;
    if (evidence.page && views.page) return preferred;
    if (evidence.start !== null) return "text";
    return evidence.xpath && views.header?.holds(evidence.xpath) ? "header" : shown ?? preferred;
  }

  function tab(name) {
    const switchTo = async () => {
      if (name !== "header") preferred = name;
      await display(name);
      tabs.querySelector("[aria-pressed=true]").focus();
    };
    return views[name] && actionButton(t(`view.${name}`), switchTo, { "aria-pressed": String(name === shown) });
  }

  async function display(name) {
    if (name !== shown) {
      shown = name;
      replace(stage, views[name].element);
      replace(tabs, Object.keys(views).map(tab));
    }
    onSelect(null);
    await views[name].show(marks, focus);
  }

  function lookAt(evidence) {
    focus = evidence ?? null;
    return display(viewFor(focus));
  }

  const search = searchBox(book, (found) => lookAt({ ...found, isFound: true }));
  return {
    element: h("section", { class: "source", "aria-label": t("source") }, h("div", { class: "source-bar" }, tabs, search.element), stage, hint),
    selected: () => selected,
    focusSearch: search.focus,
    turnPage: (step) => shown === "page" && views.page.turn(step),
    show(facts, current, evidence) {
      marks = marksOf(facts, current);
      return lookAt(evidence);
    },
  };
}

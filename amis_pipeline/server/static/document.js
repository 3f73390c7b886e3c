// One document: the text beside its facts, and the keys that decide.
import { act, inTurn, undo } from "./acting.js";
import { get } from "./api.js";
import { factsOf, partHolding, PARTS_A_PAGE, tableOfContents } from "./contents.js";
import { announce, button, dialog, h, table } from "./dom.js";
import { openEditor } from "./editor.js";
import { awaitsDecision, fieldName, inOrder, levels } from "./facts.js";
import { passagePane } from "./passage.js";
import { picture } from "./picture.js";
import { number, setup, t, valueName } from "./words.js";

const KEYS = {
  j: "down", ArrowDown: "down", k: "up", ArrowUp: "up", a: "accept", r: "reject", e: "edit", m: "move", c: "correct", i: "add",
  p: "accept_part", v: "everywhere", A: "accept_rest", n: "next_document", u: "undo", t: "triples", g: "picture", "?": "keys",
};
const passed = new Set();

function show(title, ...content) {
  const box = dialog(title, content, h("p", { class: "buttons" }, button(t("close"), () => box.close(), { autofocus: true })));
  return box;
}

const turtle = (text) => h("pre", { tabindex: 0 }, text.replace(/^@prefix .*\n/gm, ""));

async function nextDocument(id) {
  passed.add(id);
  const filter = JSON.parse(sessionStorage.getItem("filter") ?? "{}");
  const { items } = await get("/documents", { ...filter, status: filter.status || "open", limit: Math.min(500, passed.size + 1) });
  const next = items.find((item) => !passed.has(item.id));
  if (!next) passed.clear();
  location.hash = next ? `#/document/${next.id}` : `#/?${new URLSearchParams(filter)}`;
}

export async function documentPage(page, _query, rawId) {
  const id = Number(rawId), pane = passagePane(id), heading = h("div", { class: "grow" }), list = h("div", { class: "facts" });
  let doc, contents, facts, key, offset = 0;
  const current = () => facts.find((s) => s.key === key);

  async function choose(chosen) {
    key = chosen;
    list.replaceChildren(...levels(inOrder(doc.suggestions, setup.fields), key, buttons), tableOfContents(contents, offset, key, buttons) || "");
    const focused = list.querySelector("[aria-current]");
    (focused ?? page).focus({ preventScroll: true });
    focused?.scrollIntoView({ block: "nearest" });
    await pane.show(facts, current()?.evidence[0]);
  }

  async function loadParts(from) {
    offset = from;
    contents = await get(`/documents/${id}/parts`, { offset, limit: PARTS_A_PAGE });
    facts = [...inOrder(doc.suggestions, setup.fields), ...contents.items.flatMap(factsOf)];
  }

  async function goToPart(position) {
    const index = Math.max(0, Math.min(contents.total, Math.trunc(position)) - 1);
    await loadParts(index - (index % PARTS_A_PAGE));
    await choose(contents.items[index - offset]?.entry.key);
  }

  async function reload(moveOn) {
    // In this order, so that `seen` never covers a decision that the page does not show.
    doc = await get(`/documents/${id}`, { contains: false });
    await loadParts(offset);
    const at = facts.findIndex((s) => s.key === key), left = doc.pending + doc.flagged;
    const following = (moveOn || at < 0) && [...facts.slice(at + 1), ...facts].find(awaitsDecision);
    heading.replaceChildren(h("h1", { dir: "auto" }, doc.title || doc.name),
      h("p", { class: "quiet" }, [doc.name, ...doc.warnings].join(" · "), " · ", h("strong", { id: "left" }, left ? t("left", left) : t("all_decided"))));
    await choose((following || facts[at] || facts[0])?.key);
  }

  const decide = (decision, message) => act(`/documents/${id}/decisions`, { ...decision, seen: doc.seen }, reload, message);
  const verdict = (name) => decide({ verdict: name, key }, `${fieldName(current())}: ${t(`state.${name}ed`)}`);
  const decideParts = (decision) => act(`/documents/${id}/parts/decisions`, decision, reload);
  const step = (by) => choose((facts[facts.indexOf(current()) + by] ?? current()).key);
  const editor = (name, suggestion) => openEditor(name, suggestion, doc.language, suggestion?.field === "contains" ? null : partHolding(contents, key)?.entry, (decision, close) =>
    act(`/documents/${id}/decisions`, { ...decision, seen: doc.seen }, (outcome) => (close(), reload(outcome))));

  async function everywhere() {
    const { undecided_twins: twins } = await get(`/documents/${id}/suggestions/${key}`), s = current();
    const correction = s.correction ?? (s.status === "accepted" && (s.suggested.value !== s.value || s.suggested.field !== s.field) && s);
    const choice = (name, label) => button(label, () => (box.close(), inTurn(() => act("/bulk/everywhere", { document: id, key, verdict: name }, reload))));
    const box = show(`${t(`field.${s.suggested.field}`)}: ${valueName(s.suggested).slice(0, 80)}`, h("p", {}, t("twins", number(twins))),
      twins > 0 && h("p", { class: "buttons" }, choice("accept", t("accept_all")), choice("reject", t("reject_all")),
        correction && choice("correct", t("correct_all", t(`field.${correction.field}`), correction.value))));
  }

  const ofTheFact = {
    down: () => step(1), up: () => step(-1), accept: () => verdict("accept"), reject: () => verdict("reject"), everywhere,
    accept_part: () => partHolding(contents, key) && decideParts({ verdict: "accept", keys: [partHolding(contents, key).entry.key] }),
    edit: () => editor("edit", current()), move: () => editor("move", current()),
    correct: () => current().correction && decide({ verdict: "edit", key, ...current().correction }),
    triples: async () => show(t("triples"), turtle((await get(`/documents/${id}/suggestions/${key}`)).turtle)),
  };
  const commands = {
    ...ofTheFact, choose, decide_parts: decideParts, go_to: goToPart, turn: (to) => goToPart(to + 1),
    look: (evidence) => pane.show(facts, evidence),
    add: () => editor("add"),
    accept_rest: () => act("/bulk/accept", { document: id }, reload),
    next_document: () => nextDocument(id),
    undo: () => undo(reload),
    picture: async () => {
      const graph = await get(`/documents/${id}/graph`);
      show(t("picture"), picture(graph.outline), h("details", {}, h("summary", {}, t("triples")), turtle(graph.turtle)));
    },
    keys: () => show(t("keys"), table([t("key"), t("action")], Object.entries(KEYS).filter(([k]) => k.length === 1).map(([k, name]) => [h("kbd", {}, k), t(name)])),
      h("label", { class: "tick" }, h("input", { type: "checkbox", checked: !localStorage.getItem("noKeys"), onchange: (event) => localStorage.setItem("noKeys", event.target.checked ? "" : "1") }), t("use_keys"))),
  };
  const run = (name, argument) => inTurn(() => page.contains(list) && (current() || !(name in ofTheFact)) && commands[name](argument));
  const buttons = Object.fromEntries(Object.keys(commands).map((name) => [name, (argument) => run(name, argument)]));
  const tool = (name, shortcut, kind) => button([t(name), h("kbd", { "aria-hidden": "true" }, shortcut)], buttons[name], { class: kind });

  page.replaceChildren(
    h("div", { class: "buttons" }, heading, tool("accept_rest", "⇧A", "primary"), tool("next_document", "n"), tool("add", "i"), tool("undo", "u"), tool("picture", "g"), tool("keys", "?")),
    h("div", { class: "panes" }, pane.element, list));
  page.onkeydown = (event) => {
    const isArrow = event.key.startsWith("Arrow");
    const isOff = isArrow ? !list.contains(event.target) : localStorage.getItem("noKeys");
    // Caps Lock must not turn "accept this" into "accept all".
    const name = KEYS[event.key.length === 1 && !event.shiftKey ? event.key.toLowerCase() : event.key];
    if (!name || isOff || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    run(name);
  };
  await reload();
  if (doc.flagged) announce(t("flagged_help"), true);
}

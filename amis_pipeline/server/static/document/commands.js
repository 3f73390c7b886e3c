// What the keys and the buttons of a document's page do.
import { act, actionButton, ask, inform, undo } from "../acting.js";
import { get } from "../api.js";
import { lastListed } from "../corpus/page.js";
import { announce, buttons, h } from "../dom.js";
import { openDownload } from "../download.js";
import { openEditor } from "../editor.js";
import { writeNote } from "../notes.js";
import { inWords } from "../pages/history.js";
import { address } from "../routes.js";
import { fieldLabel, language, statement, t } from "../words.js";
import { factName } from "./fact.js";
import { showKeys } from "./keys.js";
import { picture } from "./picture.js";
import { PARTS_A_PAGE } from "./review.js";

const MOST_LISTED = 500;
const passed = new Set(); // documents that "next" has left behind

function turtle(text) {
  return h("pre", { tabindex: 0 }, text.replace(/^@prefix .*\n/gm, ""));
}

async function nextDocument(id) {
  passed.add(id);
  const listed = lastListed();
  const status = listed.status || (listed.missing ? "" : "open");
  const { items } = await get("/documents", { sort: "priority", ...listed, status, limit: Math.min(MOST_LISTED, passed.size + 1) });
  const next = items.find((item) => !passed.has(item.id));
  if (!next) passed.clear();
  location.hash = next ? address(`document/${next.id}`) : address("", listed);
}

// What was done in another book is undone only once the curator has seen what it is.
async function undoLast(review, reload) {
  const last = await get("/actions/last");
  if (!last) {
    announce(t("nothing_to_undo"));
    return;
  }
  const takeBack = () => undo(reload, last.id, t("undone_what", inWords(last)));
  if (last.document === review.id && last.documents === 1) {
    await takeBack();
    return;
  }
  ask(t("undo_elsewhere"), h("p", { dir: "auto" }, inWords(last, true)), t("undo"), (_, close) => {
    close();
    return takeBack();
  });
}

function correctionOf(fact) {
  const isCorrected = fact.suggested.value !== fact.value || fact.suggested.field !== fact.field;
  return fact.correction ?? (fact.status === "accepted" && isCorrected ? fact : null);
}

async function offerEverywhere(review, fact, reload) {
  const { undecided_twins: twins } = await get(`${review.path}/suggestions/${fact.key}`);
  const correction = correctionOf(fact);
  const choice = (verdict, label) => actionButton(label, () => {
    box.close();
    return act("/bulk/everywhere", { document: review.id, key: fact.key, verdict }, reload);
  });
  const box = inform(statement(fact.suggested.field, fact.suggested.value),
    h("p", {}, t("twins", twins)),
    twins > 0 && buttons(
      choice("accept", t("accept_all")),
      choice("reject", t("reject_all")),
      correction && choice("correct", t("correct_all", fieldLabel(correction.field), correction.value))));
}

async function showGraph(review) {
  const graph = await get(`${review.path}/graph`, { language });
  inform(t("picture"), picture(graph.outline), h("details", {}, h("summary", {}, t("triples")), turtle(graph.turtle)));
}

function likelyField(book, selected) {
  if (/^\W*(\d{4}|M[MDCLXVI. ]{3,})\W*$/.test(selected?.quote ?? "")) return "publication_date";
  return book.missing[0] ?? "author";
}

export function commandsFor(review, { choose, reload, drawFacts, source }) {
  function decide(decision, refresh, message) {
    return act(`${review.path}/decisions`, { ...decision, seen: review.book.seen }, refresh, message);
  }

  function decideParts(decision) {
    return act(`${review.path}/parts/decisions`, decision, reload);
  }

  function giveVerdict(verdict, fact) {
    return decide({ verdict, key: fact.key }, reload, t("statement", factName(fact), t(`state.${verdict}ed`)));
  }

  function edit(verdict, suggestion, more = {}) {
    const part = suggestion?.field === "contains" ? null : review.currentPart?.entry;
    const save = (decision, close) => decide(decision, (outcome) => {
      close();
      return verdict === "add" && outcome ? showLatest() : reload(outcome);
    });
    openEditor({ verdict, suggestion, part, textLanguage: review.book.language, save, ...more });
  }

  async function showLatest() {
    await review.load();
    const accepted = review.all.filter((fact) => fact.status === "accepted");
    await reload(null, accepted.toSorted((a, b) => b.latest - a.latest)[0]?.key);
  }

  function add(field) {
    const selected = source.selected();
    edit("add", null, { selected, field: field ?? likelyField(review.book, selected) });
  }

  async function goToPart(position) {
    const index = Math.max(0, Math.min(review.contents.total, Math.trunc(position)) - 1);
    await review.loadParts(index - (index % PARTS_A_PAGE));
    await choose(review.contents.items[index - review.offset]?.entry.key);
  }

  function showRoutine(isShown) {
    review.showsRoutine = isShown;
    if (isShown) return choose(review.routine[0].key);
    return review.routine.includes(review.current) ? choose(review.shown.at(-1)?.key) : drawFacts();
  }

  const onTheCurrentFact = {
    down: () => choose(review.neighbour(1).key),
    up: () => choose(review.neighbour(-1).key),
    accept: (fact) => giveVerdict("accept", fact),
    reject: (fact) => giveVerdict("reject", fact),
    edit: (fact) => edit("edit", fact),
    move: (fact) => edit("move", fact),
    correct: (fact) => fact.correction && decide({ verdict: "edit", key: fact.key, ...fact.correction }, reload),
    everywhere: (fact) => offerEverywhere(review, fact, reload),
    accept_part: () => review.currentPart && decideParts({ verdict: "accept", keys: [review.currentPart.entry.key] }),
    note: (fact) => writeNote(statement(fact.field, fact.value), review.id, fact.key, reload),
    triples: async (fact) => inform(t("triples"), turtle((await get(`${review.path}/suggestions/${fact.key}`)).turtle)),
  };
  const commands = {
    add,
    choose,
    reload: () => reload(),
    look: ({ key, evidence }) => choose(key, evidence),
    decide_parts: decideParts,
    go_to_part: goToPart,
    show_routine: showRoutine,
    accept_routine: () => act("/bulk/accept", { document: review.id, routine: true }, reload),
    accept_rest: () => act("/bulk/accept", { document: review.id }, reload),
    note_book: () => writeNote(review.book.title || review.book.name, review.id, "", reload),
    download_book: () => openDownload({ document: review.id }, 1, review.book.accepted > 0),
    next_document: () => nextDocument(review.id),
    undo: () => undoLast(review, reload),
    search_text: source.focusSearch,
    previous_page: () => source.turnPage(-1),
    next_page: () => source.turnPage(1),
    picture: () => showGraph(review),
    keys: showKeys,
  };
  for (const [name, command] of Object.entries(onTheCurrentFact)) {
    commands[name] = () => review.current && command(review.current);
  }
  return commands;
}

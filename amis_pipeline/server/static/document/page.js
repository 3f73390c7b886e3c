// One document: its source beside its facts.
import { inTurn } from "../acting.js";
import { announce, button, buttons, h, joined, quiet, replace } from "../dom.js";
import { translated } from "../messages.js";
import { link, valueLink } from "../routes.js";
import { t } from "../words.js";
import { commandsFor } from "./commands.js";
import { factList } from "./facts.js";
import { commandFor, keyLabel } from "./keys.js";
import { Review, stands } from "./review.js";
import { sourcePane } from "./source.js";

const TOOLS = ["next_document", "add", "note_book", "undo", "picture", "download_book", "keys"];

function whatIsLeft(book) {
  const toCheck = book.pending - book.routine + book.flagged;
  if (toCheck > 0) return t("left", toCheck);
  return t(book.routine > 0 ? "routine_left" : "all_decided");
}

function heading({ book }) {
  const authors = book.suggestions.filter((fact) => fact.field === "author" && stands(fact));
  return [
    h("h1", { dir: "auto" }, book.title || book.name),
    quiet(joined([
      ...authors.map((fact) => valueLink("author", fact.value, book.id)),
      link(t("editions_link"), `work/${book.id}`),
      book.name,
      h("strong", { id: "left" }, whatIsLeft(book)),
      ...book.warnings.map(translated),
    ])),
  ];
}

export async function documentPage(page, query, id) {
  const review = new Review(id);
  const title = h("div", { class: "grow" });
  const list = h("div", { class: "facts" });

  // By name, as a key or a button asks for it.
  function run(name, argument) {
    return inTurn(() => page.isConnected && commands[name](argument));
  }

  function drawFacts() {
    replace(list, factList(review, run));
    const current = list.querySelector("[aria-current]");
    (current ?? page).focus({ preventScroll: true });
    current?.scrollIntoView({ block: "nearest" });
  }

  async function choose(key, evidence) {
    review.goTo(key);
    drawFacts();
    await source.show(review.all, review.current, evidence ?? review.current?.evidence[0]);
  }

  // After a decision it moves on, unless it is told where to go.
  async function reload(outcome, key) {
    await review.load();
    replace(title, heading(review));
    const next = outcome || !review.current ? review.nextUndecided() : null;
    await choose(key ?? (next ?? review.current ?? review.shown[0])?.key);
  }

  await review.load();
  const source = await sourcePane(review.book, run);
  const commands = commandsFor(review, { choose, reload, drawFacts, source });
  const tool = (name, kind) => button([t(name), keyLabel(name)], () => run(name), { class: kind });
  replace(page,
    h("header", { class: "heading" }, title, buttons(tool("accept_rest", "primary"), TOOLS.map((name) => tool(name, "plain")))),
    h("div", { class: "panes" }, source.element, list));
  page.addEventListener("keydown", (event) => {
    const name = commandFor(event, list);
    if (!name) return;
    event.preventDefault();
    run(name);
  });
  replace(title, heading(review));
  const asked = review.all.find((fact) => fact.key === query.fact);
  await choose((asked ?? review.nextUndecided() ?? review.shown[0])?.key);
  if (review.book.flagged) announce(t("flagged_help"), true);
}

// A work: its titles, its editions and its translations.
import { act, actionButton, inform, inTurn } from "../acting.js";
import { get } from "../api.js";
import { button, buttons, descriptions, form, h, joined, labelled, quiet, replace, table } from "../dom.js";
import { bookLink, valueLink } from "../routes.js";
import { fieldLabel, t, valueName } from "../words.js";

const MOST_FOUND = 10;

function valuesOf(editions, field) {
  return [...new Set(editions.flatMap((edition) => edition.facts[field]))];
}

function named(editions, field) {
  return valuesOf(editions, field).map((value) => valueName({ field, value })).join(", ");
}

function people(editions, field) {
  return joined(valuesOf(editions, field).map((name) => valueLink(field, name)), ", ");
}

function editionTable(title, editions, buttonFor) {
  const row = (edition) => [
    [bookLink(edition.document, edition.facts.title[0] ?? edition.file), h("small", { class: "file" }, edition.file)],
    [named([edition], "language"), h("small", { class: "file" }, people([edition], "translator"))],
    joined([named([edition], "publication_place"), people([edition], "publisher")].filter((said) => said.length), ", "),
    named([edition], "publication_date"),
    named([edition], "volume"),
    buttonFor(edition),
  ];
  const headings = [...["title", "language", "publisher", "publication_date", "volume"].map(fieldLabel), t("action")];
  return editions.length > 0 && [h("h2", {}, title), table(title, headings, editions.map(row))];
}

function chooseAnother(members, merge) {
  const found = h("ul", { class: "found-books" });
  const entry = (book) => h("li", {},
    h("span", { class: "grow", dir: "auto" }, book.title || book.name, h("small", { class: "file" }, joined([book.author, book.name]))),
    actionButton(t("merge"), () => {
      box.close();
      return merge(book.id);
    }));

  async function search(answers) {
    const { items } = await get("/documents", { q: answers.get("q"), sort: "title", limit: MOST_FOUND + members.length });
    const others = items.filter((book) => !members.includes(book.id));
    replace(found, others.length ? others.map(entry) : h("li", {}, t("not_found")));
  }

  const input = h("input", { type: "search", name: "q" });
  const searching = form((answers) => inTurn(() => search(answers)), { class: "filter-row" }, labelled(t("title_or_author"), input), h("button", {}, t("search")));
  const box = inform(t("merge_work"), searching, found);
  input.focus();
}

export async function workPage(page, _query, id) {
  const merge = (other) => act(`/documents/${id}/work/merge`, { document: other }, refresh);
  const split = (edition) => act(`/documents/${edition.document}/work/split`, {}, refresh);

  async function draw() {
    const { editions, candidates } = await get(`/documents/${id}/work`);
    const originals = editions.filter((edition) => !edition.is_translation);
    const translations = editions.filter((edition) => edition.is_translation);
    const titles = [...new Set([...valuesOf(editions, "original_title"), ...valuesOf([...originals, ...translations], "title")])];
    const splitButton = (edition) => editions.length > 1 && actionButton(t("split"), () => split(edition), { class: "plain" });
    replace(page,
      h("p", { class: "kicker" }, t("level.work")),
      h("h1", { dir: "auto" }, titles[0] ?? editions[0].file),
      descriptions([
        [fieldLabel("author"), people(editions, "author")],
        [t("other_titles"), joined(titles.slice(1))],
        [fieldLabel("composition_date"), named(editions, "composition_date")],
      ]),
      buttons(button(t("merge_with"), () => chooseAnother(editions.map((edition) => edition.document), merge))),
      editionTable(t("editions"), originals, splitButton),
      editionTable(t("translations"), translations, splitButton),
      editionTable(t("maybe_same_work"), candidates, (edition) => actionButton(t("merge"), () => merge(edition.document))),
      editions.length + candidates.length === 1 && quiet(t("only_edition")));
  }

  const refresh = () => draw().then(() => page.focus());
  await draw();
}

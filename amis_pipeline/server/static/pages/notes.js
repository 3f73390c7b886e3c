// The open questions, and all notes.
import { get } from "../api.js";
import { h, joined, quiet, replace } from "../dom.js";
import { noteItem } from "../notes.js";
import { bookLink, pager, tabs } from "../routes.js";
import { statement, t } from "../words.js";

const PAGE_SIZE = 50;

function subjectOf(note) {
  return h("h2", {}, joined([
    bookLink(note.document, note.title || note.file, note.key),
    note.field && h("small", { dir: "auto" }, statement(note.field, note.value)),
  ]));
}

export async function notesPage(page, query) {
  async function draw() {
    const list = await get("/notes", { open_questions: query.show !== "all", offset: query.offset, limit: PAGE_SIZE });
    replace(page,
      h("h1", {}, t("page.notes")),
      tabs(t("filter"), "show", [["open", t("open_questions")], ["all", t("all_notes")]]),
      list.total ? h("ul", { class: "notes" }, list.items.map((note) => noteItem(note, draw, subjectOf(note)))) : quiet(t("no_notes")),
      pager(list.total, PAGE_SIZE));
  }

  await draw();
}

// Notes and questions, wherever they are shown.
import { actionButton, ask } from "./acting.js";
import { post } from "./api.js";
import { classes, h, joined, labelled, ticked } from "./dom.js";
import { moment, t } from "./words.js";

export function isOpenQuestion(note) {
  return note.is_question && !note.closed_by;
}

// `about` may say which book and fact it is on.
export function noteItem(note, refresh, about) {
  const isClosed = Boolean(note.closed_by);
  const toggle = async () => {
    await post(`/notes/${note.id}/closing`, { closed: !isClosed });
    await refresh();
  };
  return h("li", { class: classes("note", isOpenQuestion(note) && "question", isClosed && "closed") },
    about,
    h("p", { dir: "auto" }, note.text),
    h("small", {}, joined([
      isOpenQuestion(note) && t("question"),
      note.curator,
      moment(note.at),
      isClosed && t("closed_by", note.closed_by),
      actionButton(t(isClosed ? "reset" : "close_note"), toggle, { class: "plain" }),
    ])));
}

export function noteList(notes, refresh) {
  return notes.length > 0 && h("ul", { class: "notes", "aria-label": t("page.notes") }, notes.map((note) => noteItem(note, refresh)));
}

// With no `key`, the note is on the book.
export function writeNote(title, document, key, refresh) {
  const content = [
    labelled(t("note"), h("textarea", { name: "text", rows: 4, required: true, dir: "auto" })),
    ticked(t("ask_colleague"), { name: "question" }),
  ];
  ask(title, content, t("save"), async (answers, close) => {
    await post(`/documents/${document}/notes`, { key, text: answers.get("text"), is_question: answers.has("question") });
    close();
    await refresh();
  });
}

// The log of actions, each of which can be undone.
import { actionButton, undo } from "../acting.js";
import { get } from "../api.js";
import { h, quiet, replace, table } from "../dom.js";
import { bookLink, link, pager } from "../routes.js";
import { fieldLabel, moment, shortened, t, valueName } from "../words.js";

const PAGE_SIZE = 50;

function bookOf(action) {
  const others = action.documents - 1;
  const title = shortened(action.title || action.file);
  return others > 0 ? t("and_other_books", others, title) : title;
}

function fieldOf(action) {
  if (!action.field) return "";
  const label = fieldLabel(action.field);
  return action.old_field ? `${fieldLabel(action.old_field)} → ${label}` : label;
}

function valuesOf(action) {
  if (!action.field) return { now: action.value ?? "" };
  const name = (field, value) => shortened(valueName({ field, value }));
  return { now: name(action.field, action.value), old: action.old_value && name(action.old_field ?? action.field, action.old_value) };
}

export function inWords(action, withBook = false) {
  const { old, now } = valuesOf(action);
  const change = old ? `${old} → ${now}` : now;
  return [
    t(action.kind),
    action.field ? t("statement", fieldOf(action), change) : change,
    action.count > 1 && t("and_more", action.count - 1),
    withBook && action.document && bookOf(action),
  ].filter(Boolean).join(" · ");
}

export async function historyPage(page, query) {
  function row(action) {
    const { old, now } = valuesOf(action);
    return [
      [moment(action.at), h("small", { class: "file" }, action.curator)],
      t(action.kind),
      action.document ? bookLink(action.document, bookOf(action)) : link(t("page.links"), "links"),
      fieldOf(action),
      [old && [h("del", {}, old), " → "], now, action.count > 1 && h("small", { class: "file" }, t("and_more", action.count - 1))],
      action.undoable && actionButton(t("undo"), () => undo(refresh, action.id)),
    ];
  }

  async function draw() {
    const list = await get("/actions", { offset: query.offset, limit: PAGE_SIZE });
    const headings = [t("when"), t("action"), t("book"), t("field"), t("value"), t("undo")];
    replace(page,
      h("h1", {}, t("page.history")),
      list.total ? table(t("page.history"), headings, list.items.map(row)) : quiet(t("no_history")),
      pager(list.total, PAGE_SIZE));
  }

  const refresh = () => draw().then(() => page.focus());
  await draw();
}

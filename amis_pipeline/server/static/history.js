// The log of actions, each of which can be undone.
import { inTurn, pager, undo } from "./acting.js";
import { get } from "./api.js";
import { button, h, table } from "./dom.js";
import { language, number, t } from "./words.js";

const SIZE = 50;

export async function historyPage(page, query) {
  const list = await get("/actions", { ...query, limit: SIZE });
  const refresh = () => historyPage(page, query).then(() => page.focus());
  const row = (action) => [
    new Date(action.at).toLocaleString(language), action.curator, t(action.kind),
    action.value && h("a", { href: action.document ? `#/document/${action.document}` : "#/links", dir: "auto" }, action.value.slice(0, 80)),
    number(action.count), action.undoable && button(t("undo"), () => inTurn(() => undo(refresh, action.id))),
  ];
  page.replaceChildren(h("div", { class: "narrow" }, h("h1", {}, t("page.history")),
    table([t("when"), t("curator"), t("action"), t("value"), t("count"), t("undo")], list.items.map(row)), pager(query, list.total, SIZE)));
}

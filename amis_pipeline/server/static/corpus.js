// The corpus: progress, counts, filters and the list.
import { act, inTurn, pager } from "./acting.js";
import { get } from "./api.js";
import { button, dialog, h, labelled, select, table } from "./dom.js";
import { languageName, number, percent, setup, t, termName, valueName } from "./words.js";

const SIZE = 50;
const genreName = (name) => termName("genre", name);

function counts(title, tally, nameOf, filter) {
  const entries = Object.entries(tally).slice(0, 5);
  const row = ([key, count]) => h("li", {},
    h("a", { href: `#/?${filter}=${encodeURIComponent(key)}` }, nameOf(key)),
    h("meter", { value: count, max: entries[0][1], "aria-hidden": "true" }), number(count));
  return h("section", { class: "card" }, h("h2", {}, title), h("ul", { class: "counts" }, entries.map(row)));
}

function timeline(decades) {
  const years = Object.keys(decades).map(Number), most = Math.max(...Object.values(decades));
  const [first, last] = [Math.min(...years), Math.max(...years)];
  const bar = (year) => {
    const element = h("span", { title: `${year}: ${decades[year]}` });
    const width = 100 / ((last - first) / 10 + 1);
    Object.assign(element.style, { left: `${((year - first) / 10) * width}%`, width: `${width}%`, height: `${(100 * decades[year]) / most}%` });
    return element;
  };
  return h("section", { class: "card" }, h("h2", {}, t("timeline")), years.length > 0 && [
    h("div", { class: "timeline", role: "img", "aria-label": years.map((year) => `${year}: ${decades[year]}`).join(", ") }, years.map(bar)),
    h("div", { class: "ends quiet", "aria-hidden": "true" }, h("span", {}, first), h("span", {}, last + 9))]);
}

function filters(query, overview) {
  const choice = (name, label, options) => labelled(label, select({ name }, [["", t("any")], ...options], query[name] ?? ""));
  const shares = ["0.6", "0.7", "0.8", "0.9", "0.95"].map((share) => [share, percent(Number(share))]);
  const submit = (event) => {
    event.preventDefault();
    location.hash = `#/?${new URLSearchParams([...new FormData(event.target)].filter(([, value]) => value))}`;
  };
  return h("form", { class: "filters", role: "search", onsubmit: submit },
    labelled(t("search"), h("input", { type: "search", name: "q", value: query.q })),
    choice("status", t("status"), ["open", "new", "started", "done", "flagged"].map((name) => [name, t(`status.${name}`)])),
    choice("field", t("field"), Object.keys(setup.fields).map((name) => [name, t(`field.${name}`)])),
    choice("min_confidence", t("at_least"), shares),
    choice("max_confidence", t("at_most"), shares),
    choice("language", t("field.language"), Object.keys(overview.languages).map((code) => [code, languageName(code)])),
    choice("genre", t("field.genre"), Object.keys(overview.genres).map((name) => [name, genreName(name)])),
    h("label", { class: "tick" }, h("input", { type: "checkbox", name: "conflict", value: "true", checked: !!query.conflict }), t("conflicts_only")),
    h("button", {}, t("filter")));
}

async function confirmBulk(filter, refresh) {
  const { total, items } = await get("/suggestions", { ...filter, limit: 8 });
  const accept = () => {
    box.close();
    inTurn(() => act("/bulk/accept", filter, refresh));
  };
  const box = dialog(t("bulk_title", number(total)), h("p", {}, t("bulk_help")),
    table([t("field"), t("value"), t("confidence")], items.map((s) => [t(`field.${s.field}`), valueName(s).slice(0, 80), percent(s.confidence)])),
    h("p", { class: "buttons" }, button(t("accept"), accept, { class: "primary", disabled: !total }), button(t("cancel"), () => box.close())));
}

function documentRow(row) {
  const state = row.flagged ? "flagged" : !row.pending ? "done" : row.decided ? "started" : "new";
  return [
    [h("a", { href: `#/document/${row.id}`, dir: "auto" }, row.title || row.name), h("div", { class: "quiet" }, row.name)],
    row.author, row.year ?? "", languageName(row.language), row.pending, row.pending ? percent(row.certainty) : "",
    [h("span", { class: `badge ${state}` }, t(`status.${state}`)), row.conflicts > 0 && h("span", { class: "badge flagged" }, t("conflict"))],
  ];
}

export async function corpusPage(page, query) {
  const { offset, ...filter } = query;
  const [overview, list] = await Promise.all([get("/overview"), get("/documents", { ...query, limit: SIZE })]);
  sessionStorage.setItem("filter", JSON.stringify(filter));
  const refresh = () => corpusPage(page, query).then(() => page.focus());
  page.replaceChildren(h("div", {},
    h("h1", {}, t("page.")),
    h("div", { class: "summary" },
      h("section", { class: "card" }, h("h2", {}, t("progress")),
        h("progress", { value: overview.done, max: overview.documents || 1, "aria-label": t("progress") }),
        h("p", {}, t("progress_documents", number(overview.done), number(overview.documents))),
        h("p", { class: "quiet" }, t("progress_facts", number(overview.decided), number(overview.pending)))),
      timeline(overview.decades),
      counts(t("field.language"), overview.languages, languageName, "language"),
      counts(t("field.genre"), overview.genres, genreName, "genre")),
    filters(query, overview),
    h("p", { class: "buttons" }, h("span", { class: "grow" }, t("listed", number(list.total))),
      list.total > 0 && h("a", { class: "button primary", href: `#/document/${list.items[0]?.id}` }, t("start")),
      button(t("bulk"), () => inTurn(() => confirmBulk(filter, refresh)))),
    table([t("field.title"), t("field.author"), t("year"), t("field.language"), t("to_decide"), t("lowest"), t("status")], list.items.map(documentRow)),
    pager(query, list.total, SIZE)));
}

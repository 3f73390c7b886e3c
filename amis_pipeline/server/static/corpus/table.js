// The table of documents: sorting, selecting rows, and where each stands.
import { h, joined, scrolling } from "../dom.js";
import { bookLink, link } from "../routes.js";
import { fieldLabel, percent, t } from "../words.js";
import { editableCell } from "./cell.js";

const SURE = 0.9;

function sortHeading(label, name, query) {
  const isSorted = (query.sort ?? "priority") === name;
  const isDescending = isSorted && query.descending === "true";
  const next = { ...query, offset: null, sort: name, descending: isSorted && !isDescending ? "true" : null };
  const direction = isDescending ? "descending" : "ascending";
  return h("th", { scope: "col", "aria-sort": isSorted && direction }, link(label, "", next));
}

function doubts(row) {
  return [
    row.key_certainty < SURE && h("span", { title: t("only_sure") }, percent(row.key_certainty)),
    row.conflicts > 0 && t("conflict"),
  ];
}

function progressOf(row) {
  const toCheck = row.pending - row.routine;
  if (toCheck > 0) return [t("left", toCheck), h("small", { class: "file" }, joined(doubts(row)))];
  if (row.routine > 0) return t("routine_left");
  return row.missing.length === 0 && h("span", { class: "done" }, t("status.complete"));
}

function cautions(row) {
  return [
    row.flagged > 0 && t("status.flagged"),
    row.questions > 0 && t("questions", row.questions),
    ...row.missing.map((field) => t(`lacks.${field}`)),
  ];
}

export function documentTable({ rows, columns, query, selected, onSelect, refresh }) {
  const ticks = new Map();
  const all = h("input", { type: "checkbox", "aria-label": t("select_all"), onchange: () => choose(rows, all.checked) });

  function showSelection() {
    const count = rows.filter((row) => selected.has(row.id)).length;
    for (const [id, tick] of ticks) tick.checked = selected.has(id);
    all.checked = count === rows.length;
    all.indeterminate = count > 0 && count < rows.length;
  }

  function choose(chosen, isOn) {
    for (const { id } of chosen) {
      if (isOn) selected.add(id);
      else selected.delete(id);
    }
    showSelection();
    onSelect();
  }

  function titleCell(row) {
    const cell = editableCell(row, "title", refresh, bookLink(row.id, row.title || row.name));
    if (row.title) cell.append(h("small", { class: "file" }, row.name));
    return cell;
  }

  function documentRow(row) {
    const label = t("select_row", row.title || row.name);
    ticks.set(row.id, h("input", { type: "checkbox", "aria-label": label, onchange: (event) => choose([row], event.target.checked) }));
    return h("tr", {},
      h("td", { class: "ticks" }, ticks.get(row.id)),
      columns.map((field) => (field === "title" ? titleCell(row) : editableCell(row, field, refresh))),
      h("td", { class: "state" }, progressOf(row), h("small", { class: "caution" }, joined(cautions(row)))));
  }

  const head = h("tr", {},
    h("td", { class: "ticks" }, all),
    columns.map((field) => sortHeading(fieldLabel(field), field, query)),
    sortHeading(t("to_do"), "priority", query));
  const table = h("table", { class: "documents" }, h("thead", {}, head), h("tbody", {}, rows.map(documentRow)));
  showSelection();
  return scrolling(t("page."), table);
}

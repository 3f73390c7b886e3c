// The corpus: where the review stands, and the table.
import { get } from "../api.js";
import { buttons, h, joined, quiet, replace } from "../dom.js";
import { extractionBar } from "../extraction.js";
import { link, pager } from "../routes.js";
import { t } from "../words.js";
import { bulkButtons } from "./bulk.js";
import { chosenColumns, columnsButton } from "./columns.js";
import { filters } from "./filters.js";
import { documentTable } from "./table.js";

const PAGE_SIZE = 50;
const FILTER_KEY = "filter";

// The filter and the order that the curator last looked at, for "next document".
export function lastListed() {
  return JSON.parse(sessionStorage.getItem(FILTER_KEY) ?? "{}");
}

function standing(overview, failed) {
  return quiet(joined([
    t("complete_of", overview.complete, overview.documents),
    overview.incomplete > 0 && link(t("incomplete_count", overview.incomplete), "", { status: "incomplete" }),
    failed > 0 && link(t("failed_count", failed), "upload", {}, { class: "warning" }),
  ]));
}

function emptiness(overview, extraction) {
  if (overview.documents > 0) return quiet(t("no_match"), " ", link(t("show_all"), ""));
  return extraction.progress.status !== "running" && quiet(t("no_documents"), " ", link(t("page.upload"), "upload"));
}

export async function corpusPage(page, query) {
  const { offset, sort = "priority", descending, ...filter } = query;
  const selected = new Set();
  sessionStorage.setItem(FILTER_KEY, JSON.stringify({ ...filter, sort, descending }));

  async function draw() {
    const columns = chosenColumns();
    // First, so that a run that ends meanwhile is not taken for one whose files are all listed.
    const extraction = await get("/extraction");
    const [overview, list, failed] = await Promise.all([
      get("/overview"),
      get("/documents", { ...filter, columns, sort, descending, offset, limit: PAGE_SIZE }),
      get("/extraction/files", { limit: 1 }),
    ]);
    const actions = h("div", { class: "buttons actions" });
    const drawActions = () => replace(actions,
      h("span", { class: "grow", role: "status" }, selected.size ? t("selected", selected.size) : t("listed", list.total)),
      list.total > 0 && bulkButtons({ filter, selected, total: list.total, hasDecided: overview.decided > 0, refresh }),
      columnsButton(refresh));
    drawActions();
    replace(page,
      h("header", { class: "heading" },
        h("div", { class: "grow" }, h("h1", {}, t("page.")), standing(overview, failed.total)),
        list.items.length > 0 && buttons(link(t("start"), `document/${list.items[0].id}`, {}, { class: "button primary" }))),
      extractionBar(extraction, draw),
      filters(query, overview),
      actions,
      list.total > 0 ? documentTable({ rows: list.items, columns, query, selected, onSelect: drawActions, refresh }) : emptiness(overview, extraction),
      pager(list.total, PAGE_SIZE));
  }

  // The focus returns to the cell that had it.
  async function refresh() {
    const cell = document.activeElement?.closest("[data-cell]")?.dataset.cell;
    await draw();
    (page.querySelector(`[data-cell="${cell}"] button`) ?? page).focus({ preventScroll: true });
  }

  await draw();
}

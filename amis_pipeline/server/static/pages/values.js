// The index of a field's values, and its clusters of near spellings.
import { act, ask, inTurn } from "../acting.js";
import { get } from "../api.js";
import { fieldSelect, valueControl } from "../controls.js";
import { button, buttons, form, h, labelled, quiet, replace, select, table, ticked } from "../dom.js";
import { address, link, pager, tabs, valueLink } from "../routes.js";
import { fieldLabel, number, setup, shortened, t, valueName } from "../words.js";
import { decadeChart } from "./decades.js";

const PAGE_SIZE = 50;
const CLUSTERS_A_PAGE = 20;

function merge(field, values, into, refresh) {
  return act("/values/merge", { field, values, into }, refresh);
}

function clusterCard(field, { values }, refresh) {
  const [into, completions] = valueControl(field, values[0].value, { name: "into" });
  const spelling = ({ value, count }) => h("li", {},
    ticked(value, { name: "spelling", value, checked: true }),
    link(t("books", count), "", { having: field, value }, { class: "quiet" }),
    button(t("use_this"), () => (into.value = value), { class: "plain", "aria-label": t("statement", t("use_this"), value) }));
  const submit = (answers) => inTurn(() => merge(field, answers.getAll("spelling"), answers.get("into"), refresh));
  return form(submit, { class: "card cluster", "aria-label": values[0].value },
    h("ul", {}, values.map(spelling)),
    h("div", {}, labelled(t("merge_into"), into), completions, buttons(h("button", { class: "primary" }, t("merge")))));
}

function mergeByHand(field, values, refresh) {
  const [into, completions] = valueControl(field, values[0], { name: "into" });
  const content = [
    h("ul", {}, values.map((value) => h("li", { dir: "auto" }, shortened(valueName({ field, value }))))),
    labelled(t("merge_into"), into),
    completions,
    quiet(t("merge_help")),
  ];
  ask(t("change_values", values.length), content, t("merge"), (answers) => merge(field, values, answers.get("into"), refresh));
}

function valueTable(field, values, refresh) {
  const change = h("button", { disabled: true }, t("merge_selected"));
  const row = ({ value, count, accepted }) => [
    [h("input", { type: "checkbox", name: "value", value, "aria-label": t("select_row", value) }), " ", valueLink(field, value)],
    link(number(count), "", { having: field, value }),
    number(accepted),
  ];
  const onchange = (event) => (change.disabled = !event.currentTarget.querySelector(":checked"));
  return form((answers) => mergeByHand(field, answers.getAll("value"), refresh), { onchange },
    table(fieldLabel(field), [fieldLabel(field), t("books_heading"), t("accepted_in")], values.map(row)),
    h("div", { class: "buttons sticky" }, change));
}

function controls(field, query) {
  const apply = (answers) => {
    const isSameField = answers.get("field") === field;
    location.hash = address("index", isSameField ? Object.fromEntries(answers) : { field: answers.get("field") });
  };
  const orders = [["count", t("commonest")], ["value", t("alphabetical")]];
  return form(apply, { class: "filters filter-row", role: "search", onchange: (event) => event.currentTarget.requestSubmit() },
    labelled(t("field"), fieldSelect({ name: "field" }, field, { fits: (name) => name !== "contains" })),
    labelled(t("search"), h("input", { type: "search", name: "q", value: query.q })),
    labelled(t("order"), select({ name: "sort" }, orders, query.sort)));
}

export async function valuesPage(page, query) {
  const { field = "author", show, q, sort, offset } = query;
  const showsClusters = show === "clusters";

  async function draw() {
    const [values, clusters] = await Promise.all([
      get("/values", { field, q, sort, limit: PAGE_SIZE, offset: showsClusters ? 0 : offset }),
      get("/values/clusters", { field, limit: CLUSTERS_A_PAGE, offset: showsClusters ? offset : 0 }),
    ]);
    const views = [["values", t("values", values.total)], ["clusters", t("clusters", clusters.total)]];
    const ofClusters = () => [
      quiet(t(clusters.total ? "clusters_help" : "no_clusters")),
      clusters.items.map((cluster) => clusterCard(field, cluster, refresh)),
      pager(clusters.total, CLUSTERS_A_PAGE),
    ];
    const ofValues = () => [values.total ? valueTable(field, values.items, refresh) : quiet(t("no_values")), pager(values.total, PAGE_SIZE)];
    replace(page,
      h("h1", {}, t("page.index")),
      controls(field, query),
      field === "publication_date" && decadeChart((await get("/overview")).decades),
      setup.fields[field].has_spellings && tabs(t("filter"), "show", views, { field }),
      showsClusters ? ofClusters() : ofValues());
  }

  const refresh = () => draw().then(() => (page.querySelector(".cluster .primary") ?? page).focus());
  await draw();
}

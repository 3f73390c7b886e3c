// The filters of the table. Each takes effect as it is changed.
import { fieldSelect } from "../controls.js";
import { form, h, labelled, select, ticked } from "../dom.js";
import { address, link } from "../routes.js";
import { languageName, percent, statement, t, termName } from "../words.js";

const STATUSES = ["open", "new", "started", "complete", "incomplete", "flagged", "asked"];
const SHARES = ["0.6", "0.7", "0.8", "0.9", "0.95"];
const SELDOM_USED = ["language", "genre", "field", "min_confidence", "max_confidence", "conflict"];

export function filters(query, overview) {
  const { sort, descending, having, value } = query;

  function apply(answers) {
    const given = Object.fromEntries([...answers].filter(([, answer]) => answer));
    location.hash = address("", { ...given, having, value, sort, descending });
  }

  function choice(name, label, options) {
    return labelled(label, select({ name }, [["", t("any")], ...options], query[name] ?? ""));
  }

  const shares = SHARES.map((share) => [share, percent(Number(share))]);
  const more = h("details", { open: SELDOM_USED.some((name) => name in query) },
    h("summary", {}, t("more_filters")),
    h("div", { class: "filter-row" },
      choice("language", t("language"), Object.keys(overview.languages).map((code) => [code, languageName(code)])),
      choice("genre", t("genre"), Object.keys(overview.genres).map((name) => [name, termName("genre", name)])),
      labelled(t("undecided_field"), fieldSelect({ name: "field" }, query.field ?? "", { blank: t("any") })),
      choice("min_confidence", t("at_least"), shares),
      choice("max_confidence", t("at_most"), shares),
      ticked(t("conflicts_only"), { name: "conflict", value: "true", checked: "conflict" in query })));
  const withoutValue = { ...query, having: null, value: null, offset: null };

  return form(apply, { class: "filters filter-row", role: "search", onchange: (event) => event.currentTarget.requestSubmit() },
    labelled(t("search"), h("input", { type: "search", name: "q", value: query.q })),
    choice("status", t("status"), STATUSES.map((name) => [name, t(`status.${name}`)])),
    labelled(t("missing_field"), fieldSelect({ name: "missing" }, query.missing ?? "", { blank: "—" })),
    having && link(`${statement(having, value)} ×`, "", withoutValue, { class: "button", title: t("remove_filter") }),
    more);
}

// The addresses of the pages, and links to them.
import { queryString } from "./api.js";
import { h } from "./dom.js";
import { kindOf, number, t, valueName } from "./words.js";

export function address(path, query = {}) {
  const search = queryString(query);
  return `#/${path}${search && "?"}${search}`;
}

export function currentRoute() {
  const [path, search] = location.hash.slice(2).split("?");
  const [name, id] = path.split("/");
  return { path, name, id: Number(id), query: Object.fromEntries(new URLSearchParams(search)) };
}

export function link(label, path, query, attributes = {}) {
  return h("a", { href: address(path, query), dir: "auto", ...attributes }, label);
}

export function bookLink(document, label, key) {
  return link(label, `document/${document}`, { fact: key || undefined });
}

// To a person's page, or else to the documents that have the value.
export function valueLink(field, value, document) {
  if (kindOf(field) === "actor") return link(value, "person", { name: value, document });
  return link(valueName({ field, value }), "", { having: field, value });
}

// `choices` are pairs of a value of the parameter and its label. The first is the default.
export function tabs(label, parameter, choices, kept = {}) {
  const { path, query } = currentRoute();
  const chosen = query[parameter] ?? choices[0][0];
  const tab = ([value, name]) => link(name, path, { ...kept, [parameter]: value }, { "aria-current": value === chosen && "true" });
  return h("nav", { class: "tabs", "aria-label": label }, choices.map(tab));
}

export function rangeShown(offset, size, total) {
  return h("span", {}, `${number(offset + 1)}–${number(Math.min(total, offset + size))} / ${number(total)}`);
}

export function pager(total, size) {
  if (total <= size) return null;
  const { path, query } = currentRoute();
  const offset = Number(query.offset ?? 0);
  return h("nav", { class: "pager", "aria-label": t("paging") },
    offset > 0 && link(t("previous"), path, { ...query, offset: Math.max(0, offset - size) }),
    rangeShown(offset, size, total),
    offset + size < total && link(t("next"), path, { ...query, offset: offset + size }));
}

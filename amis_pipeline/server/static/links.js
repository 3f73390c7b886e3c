// Suggested links: one work in several files, one actor under several names.
import { act, inTurn, pager } from "./acting.js";
import { get } from "./api.js";
import { button, h } from "./dom.js";
import { languageName, percent, t } from "./words.js";

const SIZE = 30;

function card(link, refresh) {
  const isOpen = link.status === "pending";
  const ticks = link.members.map((member) => h("input", { type: "checkbox", checked: member.included, disabled: !isOpen }));
  const send = (verdict) => () => {
    const without = ticks.flatMap((tick, index) => (tick.checked ? [] : [index]));
    inTurn(() => act(`/links/${link.key}/decisions`, { verdict, without, seen: link.latest }, refresh));
  };
  const member = ({ label, file, language, document }, index) => h("li", {},
    h("label", { class: "tick", dir: "auto" }, ticks[index], label || file), " ",
    h("a", { href: `#/document/${document}`, class: "quiet" }, file), link.kind === "work" && h("small", {}, ` ${languageName(language)}`));
  return h("section", { class: "card link", "data-kind": link.kind },
    h("h2", { dir: "auto" }, link.label, h("small", {}, ` ${t(`link.${link.kind}`)} · ${t(`reason.${link.reason}`)} · ${percent(link.confidence)}`)),
    /^https?:/.test(link.iri) && h("p", {}, h("a", { href: link.iri, rel: "noreferrer", target: "_blank" }, link.iri)),
    h("ul", {}, link.members.map(member)),
    h("p", { class: "buttons" }, isOpen
      ? [button(t("merge"), send("accept"), { class: "primary" }), button(t("keep_apart"), send("reject"))]
      : [h("span", { class: `badge ${link.status}` }, t(`state.${link.status}`)), button(t("reopen"), send("reset"))]));
}

export async function linksPage(page, query) {
  const list = await get("/links", { ...query, limit: SIZE });
  const refresh = () => linksPage(page, query).then(() => (page.querySelector(".link .primary") ?? page).focus());
  const tab = (kind) => h("a", { href: `#/links?kind=${kind}`, "aria-current": kind === (query.kind ?? "") && "true" }, kind ? t(`link.${kind}`) : t("any"));
  page.replaceChildren(h("div", { class: "narrow" },
    h("h1", {}, t("page.links")), h("p", {}, t(list.total ? "links_help" : "no_links")),
    h("nav", { class: "pager", "aria-label": t("filter") }, ["", "work", "actor", "authority"].map(tab)),
    list.items.map((link) => card(link, refresh)), pager(query, list.total, SIZE)));
}

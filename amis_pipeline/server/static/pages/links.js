// Suggested links: one work in several files, one actor under several names, an actor's authority record.
import { act, actionButton, ask } from "../acting.js";
import { get } from "../api.js";
import { button, buttons, foldedList, h, joined, labelled, outsideLink, quiet, replace, select, ticked } from "../dom.js";
import { bookLink, link, pager, tabs } from "../routes.js";
import { fieldLabel, languageName, lifeSpan, percent, t } from "../words.js";

const PAGE_SIZE = 30;
const MEMBERS_UNFOLDED = 8;
const KINDS = ["work", "actor", "authority"];
const THRESHOLDS = ["0.9", "0.8", "0.7", "0"];

function aboutMember(member, kind) {
  if (kind === "work") return [member.author, languageName(member.language), member.year && String(member.year), bookLink(member.document, member.file)];
  const book = member.year ? `${member.title || member.file} (${member.year})` : member.title || member.file;
  return [member.roles.map(fieldLabel).join(", "), lifeSpan(member), bookLink(member.document, book), ...member.ids.map(outsideLink)];
}

function memberList({ members, kind, status }) {
  const items = members.map((member) => h("li", {},
    ticked(member.label || member.file, { checked: member.included, disabled: status !== "pending" }),
    h("small", { dir: "auto" }, joined(aboutMember(member, kind)))));
  return foldedList(items, MEMBERS_UNFOLDED, (count) => t("and_more", count));
}

function nameOf({ kind, label, members: [first] }) {
  if (kind === "work") return link(label, `work/${first.document}`);
  return kind === "actor" ? link(label, "person", { name: label, document: first.document }) : label;
}

export function linkCard(one, refresh, headingTag = "h2") {
  function verdictButton(label, verdict, kind) {
    return actionButton(label, () => {
      const ticks = [...card.querySelectorAll("input")];
      const without = ticks.flatMap((tick, index) => (tick.checked ? [] : [index]));
      return act(`/links/${one.key}/decisions`, { verdict, without, seen: one.latest }, refresh);
    }, { class: kind });
  }

  const isOpen = one.status === "pending";
  const isAuthority = one.kind === "authority";
  const card = h("section", { class: "card link", "data-kind": one.kind },
    h(headingTag, { dir: "auto" }, nameOf(one)),
    quiet(joined([t(`link.${one.kind}`), t(`reason.${one.reason}`), isOpen && percent(one.confidence), one.iri && outsideLink(one.iri)])),
    memberList(one),
    isOpen
      ? buttons(verdictButton(t(isAuthority ? "accept" : "merge"), "accept"), verdictButton(t(isAuthority ? "reject" : "keep_apart"), "reject"))
      : buttons(h("span", { class: `verdict ${one.status}` }, t(`state.${one.status}`)), verdictButton(t("reopen"), "reset", "plain")));
  return card;
}

function acceptInBulk(kind, refresh) {
  const options = THRESHOLDS.map((share) => [share, Number(share) ? percent(Number(share)) : t("any")]);
  const threshold = select({ onchange: count }, options, THRESHOLDS[0]);
  const tally = h("p", { role: "status" });
  const chosen = () => ({ kind, min_confidence: Number(threshold.value) });

  async function count() {
    replace(tally, t("links_to_accept", await get("/bulk/links", chosen())));
  }

  ask(t("accept links"), [labelled(t("at_least"), threshold), tally, quiet(t("bulk_links_help"))], t("accept"), () =>
    act("/bulk/links", chosen(), refresh));
  count();
}

export async function linksPage(page, query) {
  const { kind = "", offset } = query;

  async function draw() {
    const list = await get("/links", { kind, offset, limit: PAGE_SIZE });
    replace(page,
      h("header", { class: "heading" },
        h("div", { class: "grow" }, h("h1", {}, t("page.links")), quiet(t(list.total ? "links_help" : "no_links"))),
        list.total > 0 && kind !== "authority" && button(`${t("accept links")}…`, () => acceptInBulk(kind, refresh), { class: "primary" })),
      tabs(t("filter"), "kind", [["", t("any")], ...KINDS.map((name) => [name, t(`link.${name}`)])]),
      list.items.map((one) => linkCard(one, refresh)),
      pager(list.total, PAGE_SIZE));
  }

  const refresh = () => draw().then(() => (page.querySelector(".link button:not(.plain)") ?? page).focus());
  await draw();
}

// A person or a body: forms of the name, life dates, ids, roles and books.
import { act, actionButton, ask } from "../acting.js";
import { get, post } from "../api.js";
import { authorityControls, authorityIn, valueControl } from "../controls.js";
import { announce, button, buttons, descriptions, h, joined, labelled, outsideLink, quiet, replace, table } from "../dom.js";
import { bookLink, link, pager } from "../routes.js";
import { fieldLabel, lifeSpan, number, setup, t } from "../words.js";
import { linkCard } from "./links.js";

const PAGE_SIZE = 100;

function withCount(name, count) {
  return `${name} (${number(count)})`;
}

function roleCounts(mentions) {
  const books = new Map();
  for (const { role, document } of mentions) books.set(role, (books.get(role) ?? new Set()).add(document));
  return [...books].map(([role, documents]) => withCount(fieldLabel(role), documents.size));
}

function namesakeLink(mention) {
  return link(`${mention.name} ${lifeSpan(mention)}`, "person", { name: mention.name, document: mention.document });
}

function summary(person) {
  return descriptions([
    [t("forms"), joined(Object.entries(person.forms).map(([form, count]) => withCount(form, count)))],
    [t("born"), person.birth],
    [t("died"), person.death],
    [t("ids"), joined(person.ids.map(outsideLink))],
    [t("roles"), joined(roleCounts(person.mentions))],
    [t("namesakes"), joined(person.namesakes.map(namesakeLink))],
  ]);
}

function editDescription(person, who, refresh) {
  // An id that a link gave is withdrawn with the link.
  const linked = person.authorities.filter((one) => one.status === "accepted").map((one) => one.iri);
  const own = { ...person, ids: person.ids.filter((id) => !linked.includes(id)) };
  ask(t("life_and_ids"), [authorityControls(own), quiet(t("describe_help"))], t("save"), (answers) =>
    act("/people/description", { who, authority: authorityIn(answers) }, refresh));
}

function mergeWithAnother(person, who, refresh) {
  const [input, completions] = valueControl(person.mentions[0].role, "");
  ask(t("merge_person", person.name), [labelled(t("other_name"), input), completions, quiet(t("merge_person_help"))], t("merge"), (answers) =>
    act("/people/merge", { one: who, other: { name: answers.get("value") } }, refresh));
}

function askService(person, who, refresh) {
  const service = setup.reconciliation;
  ask(t("reconcile"), h("p", {}, t("reconcile_help", person.name, service)), t("send"), async () => {
    const found = await post("/people/reconciliation", { who, service });
    await refresh();
    announce(t("candidates_found", found.length));
  });
}

function isOneNode(mentions) {
  return new Set(mentions.map((mention) => mention.shared_node || `${mention.document} ${mention.node}`)).size === 1;
}

function bookRow(mention, refresh) {
  const split = () => act("/people/split", { document: mention.document, node: mention.node }, refresh);
  let standing = t("not_linked");
  if (mention.is_linked) standing = [t("linked"), " ", actionButton(t("split"), split, { class: "plain" })];
  else if (mention.shared_node) standing = link(t("linked_by_work"), `work/${mention.document}`);
  return [
    [bookLink(mention.document, mention.title || mention.file), h("small", { class: "file" }, mention.file)],
    mention.year && String(mention.year),
    fieldLabel(mention.role),
    [mention.name, " ", h("small", {}, lifeSpan(mention))],
    standing,
  ];
}

export async function personPage(page, query) {
  const who = { name: query.name, document: query.document };
  const offset = Number(query.offset ?? 0);

  async function draw() {
    const person = await get("/people", who);
    const join = () => act("/people/merge", { one: who, other: who }, refresh);
    const shown = person.mentions.toSorted((a, b) => (a.year ?? Infinity) - (b.year ?? Infinity)).slice(offset, offset + PAGE_SIZE);
    replace(page,
      h("p", { class: "kicker" }, t("person")),
      h("h1", { dir: "auto" }, person.name),
      summary(person),
      buttons(
        !isOneNode(person.mentions) && actionButton(t("join_books"), join, { class: "primary" }),
        button(`${t("life_and_ids")}…`, () => editDescription(person, who, refresh)),
        button(t("merge_with"), () => mergeWithAnother(person, who, refresh)),
        button(`${t("reconcile")}…`, () => askService(person, who, refresh))),
      person.authorities.length > 0 && [h("h2", {}, t("link.authority")), person.authorities.map((one) => linkCard(one, refresh, "h3"))],
      h("h2", {}, t("books_heading")),
      table(t("books_heading"), [t("book"), t("year"), t("role"), t("named_as"), t("page.links")], shown.map((mention) => bookRow(mention, refresh))),
      pager(person.mentions.length, PAGE_SIZE));
  }

  const refresh = () => draw().then(() => page.focus());
  await draw();
}

// The frame around every page, and which page an address leads to.
import { inTurn } from "./acting.js";
import { corpusPage } from "./corpus/page.js";
import { documentPage } from "./document/page.js";
import { announce, button, h, labelled, replace, select } from "./dom.js";
import { explanation } from "./messages.js";
import { filesPage } from "./pages/files.js";
import { historyPage } from "./pages/history.js";
import { linksPage } from "./pages/links.js";
import { notesPage } from "./pages/notes.js";
import { personPage } from "./pages/person.js";
import { publishPage } from "./pages/publish.js";
import { valuesPage } from "./pages/values.js";
import { workPage } from "./pages/work.js";
import { currentRoute, link } from "./routes.js";
import { LANGUAGES, language, setup, t } from "./words.js";

const PAGES = new Map([
  ["", corpusPage],
  ["document", documentPage],
  ["index", valuesPage],
  ["person", personPage],
  ["work", workPage],
  ["links", linksPage],
  ["notes", notesPage],
  ["upload", filesPage],
  ["publish", publishPage],
  ["history", historyPage],
]);
const TABS = ["", "index", "links", "notes", "upload", "publish", "history"];
const main = document.getElementById("page");

function remembered(key) {
  return (event) => {
    localStorage.setItem(key, event.target.value);
    location.reload();
  };
}

function drawFrame(current) {
  const tab = (name) => link(t(`page.${name}`), name, {}, { "aria-current": name === current && "page" });
  const curator = h("input", { value: setup.curator, readonly: setup.named_by_token, size: 12, onchange: remembered("curator") });
  replace(document.getElementById("bar"),
    button(t("skip"), () => main.focus(), { class: "skip" }),
    h("strong", { class: "brand" }, "AMIS"),
    h("nav", { class: "tabs", "aria-label": t("pages") }, TABS.map(tab)),
    h("div", { class: "who" },
      labelled(t("curator"), curator),
      select({ "aria-label": t("page_language"), onchange: remembered("language") }, LANGUAGES, language)));
}

// Each visit has an element of its own, so that a late answer cannot draw over the next page.
async function show() {
  const { name, id, query } = currentRoute();
  const focused = document.activeElement?.name;
  const page = h("div", { class: `page-${PAGES.has(name) && name ? name : "corpus"}`, tabindex: -1 });
  drawFrame(name);
  announce("");
  document.querySelector("dialog")?.close();
  replace(main, page);
  page.focus();
  try {
    await (PAGES.get(name) ?? corpusPage)(page, query, id);
  } catch (error) {
    replace(page, h("h1", {}, t("not_shown")), h("p", {}, explanation(error)), h("p", {}, link(t("page."), "")));
  }
  if (focused) page.querySelector(`[name="${CSS.escape(focused)}"]`)?.focus();
  document.title = `${page.querySelector("h1").textContent} – AMIS`;
}

document.documentElement.lang = language;
addEventListener("hashchange", () => inTurn(show));
inTurn(show);

// The frame around every page, and the routes.
import { inTurn } from "./acting.js";
import { corpusPage } from "./corpus.js";
import { documentPage } from "./document.js";
import { announce, button, h, labelled, select } from "./dom.js";
import { historyPage } from "./history.js";
import { linksPage } from "./links.js";
import { uploadPage } from "./upload.js";
import { LANGUAGES, language, setup, t } from "./words.js";

const PAGES = { "": corpusPage, links: linksPage, upload: uploadPage, history: historyPage, document: documentPage };
const page = document.getElementById("page");

function frame(current) {
  const remember = (key) => (event) => {
    localStorage.setItem(key, event.target.value);
    location.reload();
  };
  const tab = (name) => h("a", { href: `#/${name}`, "aria-current": name === current && "page" }, t(`page.${name}`));
  document.getElementById("bar").replaceChildren(
    button(t("skip"), () => page.focus(), { class: "skip" }),
    h("strong", {}, "AMIS"),
    h("nav", { "aria-label": t("pages") }, ["", "links", "upload", "history"].map(tab)),
    labelled(t("curator"), h("input", { value: setup.curator, readonly: setup.named_by_token, size: 14, onchange: remember("curator") })),
    select({ "aria-label": t("field.language"), onchange: remember("language") }, LANGUAGES, language),
  );
}

async function show() {
  const [path, search] = location.hash.slice(2).split("?");
  const [name, id] = path.split("/");
  frame(name);
  page.onkeydown = null;
  announce("");
  page.focus();
  await (Object.hasOwn(PAGES, name) ? PAGES[name] : corpusPage)(page, Object.fromEntries(new URLSearchParams(search)), id);
  document.title = `${page.querySelector("h1").textContent} – AMIS`;
}

document.documentElement.lang = language;
addEventListener("hashchange", () => inTurn(show));
inTurn(show);

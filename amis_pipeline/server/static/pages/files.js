// What comes in: the corpus folder with the files that failed, uploads, and a sheet of decisions.
import { act, actionButton, inTurn } from "../acting.js";
import { get, post } from "../api.js";
import { buttons, h, labelled, quiet, replace, table } from "../dom.js";
import { extractionBar } from "../extraction.js";
import { explanation, translated } from "../messages.js";
import { pager, tabs } from "../routes.js";
import { fieldLabel, language, t } from "../words.js";
import { uploadSection } from "./upload.js";

const PAGE_SIZE = 50;

// Its reason reads "the same path and the same title, but another publisher".
function doubtInWords({ file, former, reason }) {
  const [alike, differing] = reason.replace(", but so has another", "").split(", but another ");
  const listed = (text, name) => new Intl.ListFormat(language).format(text.split(" and ").map(name));
  const nameOfPart = (part) => (part === "text" ? t("view.text") : fieldLabel(part.replaceAll(" ", "_")));
  return [t("doubt", file, former, listed(alike, translated)), " ", differing && t("doubt_differs", listed(differing, nameOfPart))];
}

function doubtCard(doubt, refresh) {
  const answer = (label, formerId) => actionButton(label, async () => {
    await post("/extraction/doubts", { file: doubt.file, former_id: formerId });
    await refresh();
  });
  return h("div", { class: "banner" },
    h("span", { class: "grow" }, doubtInWords(doubt)),
    buttons(answer(t("doubt_same"), doubt.former_id), answer(t("doubt_apart"), "")));
}

function sheetSection() {
  const refusal = h("p", { class: "warning", role: "alert" });

  async function send(file) {
    const body = new FormData();
    body.append("file", file);
    replace(refusal);
    await act("/sheet", body, () => {}).catch((error) => replace(refusal, explanation(error)));
  }

  function onchange(event) {
    const [file] = event.target.files;
    event.target.value = "";
    if (file) inTurn(() => send(file));
  }

  return h("section", { class: "card" },
    h("h2", {}, t("import_sheet")),
    labelled(t("import_help"), h("input", { type: "file", accept: ".xlsx,.csv,.tsv,.txt", onchange })),
    refusal);
}

export async function filesPage(page, query) {
  const { status = "failed", offset } = query;
  const folder = h("section");

  async function readAgain() {
    await post("/extraction");
    await draw();
  }

  async function draw() {
    const extraction = await get("/extraction");
    const filesWith = (wanted) => get("/extraction/files", { status: wanted, limit: PAGE_SIZE, offset: wanted === status ? offset : 0 });
    const [failed, skipped, doubts] = await Promise.all([filesWith("failed"), filesWith("skipped"), get("/extraction/doubts")]);
    const listed = status === "failed" ? failed : skipped;
    const rows = listed.items.map((entry) => [entry.file, translated(entry.reason)]);
    replace(folder,
      h("header", { class: "heading" },
        h("div", { class: "grow" }, h("h1", {}, t("page.upload")), quiet(extraction.corpus)),
        extraction.corpus && extraction.progress.status !== "running" && actionButton(t("read_again"), readAgain)),
      extractionBar(extraction, draw),
      doubts.map((doubt) => doubtCard(doubt, draw)),
      tabs(t("filter"), "status", [["failed", t("failed_files", failed.total)], ["skipped", t("skipped_files", skipped.total)]]),
      listed.total ? table(t("page.upload"), [t("file"), t("cause")], rows) : quiet(t(`none_${status}`)),
      pager(listed.total, PAGE_SIZE));
  }

  await draw();
  replace(page, folder, uploadSection(), sheetSection());
}

// Publishing to the store of the settings: what will change, and then the sending.
import { actionButton } from "../acting.js";
import { get, post } from "../api.js";
import { announce, foldedList, h, joined, quiet, replace, table } from "../dom.js";
import { progressBar } from "../extraction.js";
import { bookLink, link, pager } from "../routes.js";
import { statement, t } from "../words.js";

const PAGE_SIZE = 25;
const FACTS_UNFOLDED = 4;
const EFFECTS = ["new", "changed", "withdrawn"];
const EXAMPLE = '[repository]\nstore = "http://localhost:3030/texts/data"';

function differences({ gained, lost }) {
  const lines = [
    ...lost.map(([field, value]) => h("li", {}, "− ", h("del", {}, statement(field, value)))),
    ...gained.map(([field, value]) => h("li", {}, "+ ", statement(field, value))),
  ];
  if (lines.length === 0) return t("other_changes");
  return foldedList(lines, FACTS_UNFOLDED, (count) => t("and_more", count));
}

function changeRow(change) {
  return [change.document ? bookLink(change.document, change.name) : change.name, t(`effect.${change.effect}`), differences(change)];
}

function withNoStore() {
  return [
    h("h1", {}, t("page.publish")),
    h("p", {}, t("no_store")),
    h("pre", { tabindex: 0 }, EXAMPLE),
    h("p", {}, t("no_store_download"), " ", link(t("page."), "")),
  ];
}

export async function publishPage(page, query) {
  const fetchProgress = () => get("/publication/progress");

  async function publish(revision) {
    try {
      await post("/publication", { revision });
    } catch (error) {
      await draw();
      throw error;
    }
    await follow();
  }

  async function follow() {
    const progress = await draw();
    if (progress.status === "done") announce(t("published", progress.done));
  }

  async function draw() {
    const progress = await fetchProgress();
    const preview = await get("/publication", { offset: query.offset, limit: PAGE_SIZE });
    if (!preview.store) {
      replace(page, withNoStore());
      return progress;
    }
    const counts = EFFECTS.map((effect) => preview.effects[effect] && t(`effects.${effect}`, preview.effects[effect]));
    const mayPublish = preview.total > 0 && progress.status !== "running";
    replace(page,
      h("header", { class: "heading" },
        h("div", { class: "grow" }, h("h1", {}, t("page.publish")), quiet(t("publish_to", preview.store))),
        mayPublish && actionButton(t("publish_these", preview.total), () => publish(preview.revision), { class: "primary" })),
      progressBar(progress, "sending_graphs", fetchProgress, follow),
      h("p", {}, preview.total ? joined(counts) : t("nothing_to_publish")),
      preview.total > 0 && table(t("page.publish"), [t("book"), t("effect"), t("facts")], preview.items.map(changeRow)),
      pager(preview.total, PAGE_SIZE));
    return progress;
  }

  await draw();
}

// The progress of reading the corpus.
import { keepPolling } from "./acting.js";
import { get } from "./api.js";
import { h, replace } from "./dom.js";
import { translated } from "./messages.js";
import { t } from "./words.js";

// `wording` is the key of a string that takes the numbers done and in all.
export function progressBar(progress, wording, fetchProgress, onFinished) {
  if (progress.status === "failed") return h("p", { class: "banner warning", role: "alert" }, translated(progress.reason));
  if (progress.status !== "running") return null;
  const element = h("div", { class: "banner" });

  function draw({ done, total }) {
    const label = total ? t(wording, done, total) : t("starting");
    replace(element, h("span", {}, label), h("progress", { value: total ? done : null, max: total || null, "aria-label": label }));
  }

  draw(progress);
  keepPolling(element, async () => {
    const now = await fetchProgress();
    if (now.status === "running") draw(now);
    else await onFinished();
    return now.status === "running";
  });
  return element;
}

export function extractionBar(extraction, onFinished) {
  const fetchProgress = async () => (await get("/extraction")).progress;
  return progressBar(extraction.progress, "reading_files", fetchProgress, onFinished);
}

// Adding files, with the progress of each.
import { API, get, Refusal } from "../api.js";
import { h, labelled, replace } from "../dom.js";
import { explanation } from "../messages.js";
import { bookLink } from "../routes.js";
import { t } from "../words.js";

const LIMIT_MB = 100;
const MEGABYTE = 2 ** 20;
const ACCEPTED = 202;
const PAUSE = 400; // milliseconds between two looks at a job

// fetch cannot report an upload's progress. Sending is the first half of the bar, and reading the second.
function send(file, progress) {
  const body = new FormData();
  body.append("file", file);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.responseType = "json";
    request.upload.onprogress = (event) => (progress.value = event.loaded / event.total / 2);
    request.onload = () => {
      if (request.status === ACCEPTED) resolve(request.response);
      else reject(new Refusal(request.response?.detail ?? request.statusText, request.status));
    };
    request.onerror = () => reject(new Refusal(t("offline")));
    request.open("POST", `${API}/jobs`);
    request.send(body);
  });
}

async function add(file, list) {
  const progress = h("progress", { value: 0, "aria-label": file.name });
  const state = h("span", {}, t("job.sending"));
  list.append(h("li", {}, h("span", { class: "grow" }, file.name), progress, state));
  try {
    if (file.size > LIMIT_MB * MEGABYTE) throw new Refusal(t("too_large", LIMIT_MB));
    let job = await send(file, progress);
    while (job.status === "queued" || job.status === "running") {
      replace(state, t(`job.${job.status}`));
      await new Promise((resolve) => setTimeout(resolve, PAUSE));
      job = await get(`/jobs/${job.id}`);
    }
    if (job.status === "failed") throw new Refusal(job.reason);
    progress.value = 1;
    replace(state, bookLink(job.document, t("start")));
  } catch (error) {
    progress.remove();
    replace(state, h("strong", { class: "warning" }, explanation(error)));
  }
}

export function uploadSection() {
  const list = h("ul", { class: "uploads", "aria-live": "polite" });
  const onchange = (event) => {
    for (const file of event.target.files) add(file, list);
    event.target.value = "";
  };
  return h("section", { class: "card" },
    h("h2", {}, t("add_files")),
    labelled(t("upload_help", LIMIT_MB), h("input", { type: "file", multiple: true, onchange })),
    list);
}

// Adding files, with the progress of each.
import { get } from "./api.js";
import { h, labelled } from "./dom.js";
import { t } from "./words.js";

const LIMIT_MB = 100;

function send(file, progress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest(), form = new FormData(); // fetch cannot report an upload's progress
    form.append("file", file);
    request.responseType = "json";
    request.upload.onprogress = (event) => (progress.value = event.loaded / event.total / 2);
    request.onload = () => (request.status === 202 ? resolve(request.response) : reject(new Error(request.response?.detail)));
    request.onerror = () => reject(new Error(t("offline")));
    request.open("POST", "/api/v1/jobs");
    request.send(form);
  });
}

async function add(file, list) {
  const progress = h("progress", { value: 0, "aria-label": file.name }), state = h("span", {}, t("job.sending"));
  list.append(h("li", {}, h("span", { class: "grow" }, file.name), progress, state));
  try {
    if (file.size > LIMIT_MB * 2 ** 20) throw new Error(t("too_large", LIMIT_MB));
    let job = await send(file, progress);
    while (job.status === "queued" || job.status === "running") {
      state.replaceChildren(t(`job.${job.status}`));
      await new Promise((resolve) => setTimeout(resolve, 400));
      job = await get(`/jobs/${job.id}`);
    }
    if (job.status === "failed") throw new Error(job.reason);
    progress.value = 1;
    state.replaceChildren(h("a", { href: `#/document/${job.document}` }, t("start")));
  } catch (error) {
    progress.remove();
    state.replaceChildren(h("strong", { class: "warning" }, error.message));
  }
}

export function uploadPage(page) {
  const list = h("ul", { class: "uploads", "aria-live": "polite" });
  const chosen = (event) => {
    [...event.target.files].forEach((file) => add(file, list));
    event.target.value = "";
  };
  page.replaceChildren(h("div", { class: "narrow" }, h("h1", {}, t("page.upload")),
    h("section", { class: "card" }, labelled(t("upload_help", LIMIT_MB), h("input", { type: "file", multiple: true, onchange: chosen })), list)));
}

// Downloading a selection of documents.
import { ask } from "./acting.js";
import { download } from "./api.js";
import { announce, h, labelled, option, ticked } from "./dom.js";
import { has, language, setup, t } from "./words.js";

const SHEET = "decisions sheet"; // no export's name has a space
const FIRST = ["csv", "tei", "dc"];

function formatChoice() {
  const names = [...FIRST, ...setup.formats.filter((name) => !FIRST.includes(name))];
  const options = names.map((name) => [name, has(`format.${name}`) ? t(`format.${name}`) : name]);
  const chosen = localStorage.getItem("format");
  return h("select", { name: "format" }, [...options, [SHEET, t("format.sheet")]].map((entry) => option(entry, chosen)));
}

export function openDownload(selection, count, hasAccepted) {
  const content = [
    labelled(t("format"), formatChoice()),
    h("fieldset", {},
      h("legend", {}, t("include")),
      ticked(t("include.accepted"), { name: "include", value: "accepted", checked: hasAccepted }, "radio"),
      ticked(t("include.suggested"), { name: "include", value: "suggested", checked: !hasAccepted }, "radio")),
  ];
  ask(t("download_title", count), content, t("download"), async (answers) => {
    const format = answers.get("format");
    localStorage.setItem("format", format);
    if (format === SHEET) {
      await download("/sheet", { ...selection, wording: language });
      announce(t("sheet_help"));
      return;
    }
    const remarks = await download("/export", { ...selection, format, include: answers.get("include") });
    announce(remarks ? t("download_remarks", remarks) : t("downloaded"), remarks > 0);
  });
}

// What can be done to the selected rows or, with none selected, to all that the filter shows.
import { act, actionButton, ask } from "../acting.js";
import { get } from "../api.js";
import { fieldSelect, valueControl } from "../controls.js";
import { button, h, labelled, quiet, replace, table } from "../dom.js";
import { openDownload } from "../download.js";
import { fieldLabel, percent, shortened, t, valueName } from "../words.js";

const EXAMPLES = 8;

async function confirmAcceptance(selection, refresh) {
  const { total, items } = await get("/suggestions", { ...selection, limit: EXAMPLES });
  const rows = items.map((one) => [fieldLabel(one.field), shortened(valueName(one)), percent(one.confidence)]);
  const content = total > 0 && [quiet(t("bulk_help")), table(t("examples"), [t("field"), t("value"), t("confidence")], rows)];
  ask(t("bulk_title", total), content, t("accept"), (_, close) => {
    close();
    return act("/bulk/accept", selection, refresh);
  });
}

function addValue(selection, count, refresh) {
  const fields = fieldSelect({ name: "field", onchange: drawValue }, selection.missing ?? "author", { fits: (field) => field !== "contains" });
  const value = h("div");

  function drawValue() {
    const [control, completions] = valueControl(fields.value, "");
    replace(value, labelled(t("value"), control), completions);
  }

  drawValue();
  ask(t("add_to_title", count), [labelled(t("field"), fields), value, quiet(t("add_to_help"))], t("save"), (answers) =>
    act("/bulk/add", { selection, field: fields.value, value: answers.get("value") }, refresh));
}

export function bulkButtons({ filter, selected, total, hasDecided, refresh }) {
  const selection = selected.size ? { ...filter, ids: [...selected] } : filter;
  const count = selected.size || total;
  return [
    actionButton(t(selected.size ? "bulk_selected" : "bulk"), () => confirmAcceptance(selection, refresh)),
    button(t("add_to"), () => addValue(selection, count, refresh)),
    button(`${t("download")}…`, () => openDownload(selection, count, hasDecided)),
  ];
}

// A cell of the table, edited in place: Enter saves and accepts, and Escape gives up.
import { act, inTurn } from "../acting.js";
import { valueControl } from "../controls.js";
import { button, classes, form, h, replace } from "../dom.js";
import { fieldLabel, kindOf, shortened, statement, t, valueName } from "../words.js";

const MOST_VALUES = 4;

function decisionFor(field, stated, typed, shown) {
  if (!stated) return typed ? { verdict: "add", field, value: typed } : null;
  if (!typed) return { verdict: "reject", key: stated.key };
  if (typed === shown) return { verdict: "accept", key: stated.key };
  return { verdict: "edit", key: stated.key, value: typed };
}

// With `shownAs`, the cell shows that in place of its value, and a button beside it edits.
export function editableCell(row, field, refresh, shownAs) {
  const values = row.cells[field];
  const content = h("div", { class: "values" });
  const place = t("of_book", fieldLabel(field), row.title || row.name);

  function save(decision) {
    const path = `/documents/${row.id}/decisions`;
    return act(path, { ...decision, seen: row.seen }, refresh, t("saved_in", place));
  }

  function giveUp() {
    show();
    content.querySelector("button").focus();
  }

  function edit(stated) {
    let shown = stated?.value ?? "";
    if (stated && kindOf(field) === "language") shown = valueName({ field, value: shown });
    const [control, completions] = valueControl(field, shown, { "aria-label": place, required: false });
    const submit = () => {
      const decision = decisionFor(field, stated, control.value.trim(), shown);
      if (decision) inTurn(() => save(decision));
      else giveUp();
    };
    const onkeydown = (event) => event.key === "Escape" && giveUp();
    replace(content, form(submit, { onkeydown }, control, h("button", { "aria-label": t("save") }, "✓"), completions));
    control.focus();
    control.select?.();
  }

  function valueButton(stated) {
    const label = `${statement(field, stated.value)}, ${t(stated.accepted ? "state.accepted" : "state.pending")}. ${t("edit")}`;
    const name = h("span", { dir: "auto" }, shortened(valueName({ field, value: stated.value })));
    return button(name, () => edit(stated), { class: classes("cell", stated.accepted && "accepted"), "aria-label": label });
  }

  function show() {
    if (shownAs) {
      replace(content, shownAs, button("✎", () => edit(values[0]), { class: "cell hint", "aria-label": t("edit_what", place) }));
    } else if (values.length === 0) {
      replace(content, button("+", () => edit(), { class: "cell hint", "aria-label": t("add_what", place) }));
    } else {
      const more = values.length - MOST_VALUES;
      replace(content, values.slice(0, MOST_VALUES).map(valueButton), more > 0 && h("small", {}, t("and_more", more)));
    }
  }

  show();
  return h("td", { class: `kind-${kindOf(field)}`, "data-cell": `${row.id}-${field}`, "data-label": fieldLabel(field) }, content);
}

// Which fields the table shows. The browser remembers the choice.
import { ask } from "../acting.js";
import { fieldsOf } from "../controls.js";
import { button, h, ticked } from "../dom.js";
import { fieldLabel, LEVELS, setup, t } from "../words.js";

const USUAL = ["author", "publication_date", "language", "genre"];
const ALWAYS = "title";
const NEVER = "contains"; // a volume may have thousands of parts

export function chosenColumns() {
  const stored = JSON.parse(localStorage.getItem("columns")) ?? USUAL;
  return [ALWAYS, ...stored.filter((field) => Object.hasOwn(setup.fields, field))];
}

function chooseColumns(refresh) {
  const shown = chosenColumns();
  const choice = (field) => ticked(fieldLabel(field), { name: "column", value: field, checked: shown.includes(field) });
  const group = (level) => h("fieldset", {},
    h("legend", {}, t(`level.${level}`)),
    fieldsOf(level).filter((field) => field !== ALWAYS && field !== NEVER).map(choice));
  ask(t("columns"), h("div", { class: "choices" }, LEVELS.map(group)), t("save"), async (answers) => {
    const wanted = answers.getAll("column");
    const kept = shown.filter((field) => wanted.includes(field));
    localStorage.setItem("columns", JSON.stringify([...new Set([...kept, ...wanted])]));
    await refresh();
  });
}

export function columnsButton(refresh) {
  return button(`${t("columns")}…`, () => chooseColumns(refresh));
}

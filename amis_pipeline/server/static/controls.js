// The controls that choose a field and type a value.
import { get } from "./api.js";
import { h, labelled, option, replace, select } from "./dom.js";
import { fieldLabel, kindOf, language, LEVELS, number, setup, t, termName } from "./words.js";

const PAUSE_BEFORE_ASKING = 120; // milliseconds
const COMPLETED_KINDS = ["actor", "place", "title", "text"];
const STEPS = { ArrowDown: 1, ArrowUp: -1 };
let listsMade = 0;

export function fieldsOf(level) {
  return Object.keys(setup.fields).filter((field) => setup.fields[field].level === level);
}

export function fieldSelect(attributes, chosen, { blank, fits = () => true } = {}) {
  const group = (level) => {
    const options = fieldsOf(level).filter(fits).map((field) => option([field, fieldLabel(field)], chosen));
    return options.length > 0 && h("optgroup", { label: t(`level.${level}`) }, options);
  };
  return h("select", attributes, blank && option(["", blank], chosen), LEVELS.map(group));
}

// Values that the corpus or the thesaurus already has, offered below an input.
function completionList(input, field) {
  const list = h("ul", { id: `completions-${++listsMade}`, role: "listbox", class: "completions", "aria-label": t("completions"), hidden: true });
  let offered = [];
  let active = -1;
  let timer;

  function entry({ value, count }, index) {
    const onmousedown = (event) => {
      event.preventDefault(); // the input keeps the focus
      take(index);
    };
    return h("li", { id: `${list.id}-${index}`, role: "option", "aria-selected": String(index === active), onmousedown },
      h("span", { dir: "auto" }, value), h("small", {}, count ? number(count) : t("thesaurus")));
  }

  function draw(values, position = -1) {
    [offered, active] = [values, position];
    replace(list, offered.map(entry));
    list.hidden = offered.length === 0;
    input.setAttribute("aria-expanded", String(!list.hidden));
    input.setAttribute("aria-activedescendant", active < 0 ? "" : `${list.id}-${active}`);
  }

  function take(index) {
    input.value = offered[index].value;
    draw([]);
  }

  async function lookUp() {
    const typed = input.value;
    const found = typed.trim() ? await get("/values/completions", { field, q: typed, language }).catch(() => []) : [];
    if (typed === input.value) draw(found.filter(({ value }) => value !== typed));
  }

  function onKey(event) {
    if (list.hidden) return;
    if (event.key in STEPS) draw(offered, Math.max(-1, Math.min(offered.length - 1, active + STEPS[event.key])));
    else if (event.key === "Enter" && active >= 0) take(active);
    else if (event.key === "Escape") draw([]);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  input.setAttribute("role", "combobox");
  input.setAttribute("aria-controls", list.id);
  input.addEventListener("keydown", onKey);
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(lookUp, PAUSE_BEFORE_ASKING);
  });
  draw([]);
  return list;
}

// Returns the control, and the list of completions that goes below it, if any.
export function valueControl(field, value, attributes = {}) {
  const common = { name: "value", ...attributes };
  if (kindOf(field) === "term") {
    const terms = Object.keys(setup.fields[field].terms).map((name) => [name, termName(field, name)]);
    return [select(common, terms.toSorted((a, b) => a[1].localeCompare(b[1], language)), value)];
  }
  if (field === "summary") return [h("textarea", { rows: 6, required: true, ...common }, value)];
  const input = h("input", { value, required: true, dir: "auto", autocomplete: "off", ...common });
  return [input, COMPLETED_KINDS.includes(kindOf(field)) && completionList(input, field)];
}

export function authorityControls({ birth, death, ids }) {
  return [
    h("div", { class: "pair" },
      labelled(t("born"), h("input", { name: "birth", value: birth, autocomplete: "off" })),
      labelled(t("died"), h("input", { name: "death", value: death, autocomplete: "off" }))),
    labelled(t("ids_help"), h("textarea", { name: "ids", rows: 2, spellcheck: "false" }, ids.join("\n"))),
  ];
}

export function authorityIn(answers) {
  return { birth: answers.get("birth"), death: answers.get("death"), ids: answers.get("ids").split(/\s+/).filter(Boolean) };
}

// A volume's table of contents, a page at a time. A part shows its facts when it is chosen.
import { button, h } from "./dom.js";
import { inOrder, row } from "./facts.js";
import { number, setup, t, valueName } from "./words.js";

export const PARTS_A_PAGE = 50;
const TELLING = ["author", "addressee", "composition_place", "composition_date"];

export const factsOf = (part) => [part.entry, ...inOrder(part.suggestions, setup.fields)];
export const partHolding = (contents, key) => contents.items.find((part) => factsOf(part).some((s) => s.key === key));

function remark(part) {
  const stands = (s) => s.status === "accepted" || (s.status === "pending" && s.in_graph);
  const said = TELLING.flatMap((field) => part.suggestions.filter((s) => s.field === field && stands(s)));
  return [part.entry.details.first_line && t("first_line"), ...said.map(valueName)].filter(Boolean).join(" · ");
}

function rows(part, position, currentKey, commands) {
  const [entry, ...facts] = factsOf(part), isOpen = [entry, ...facts].some((s) => s.key === currentKey);
  const shown = { name: t("scope.part", number(position)), remark: remark(part), more: (command) => command("accept_part", "p") };
  return [row(entry, entry.key === currentKey, commands, shown), isOpen && facts.map((s) => row(s, s.key === currentKey, commands))];
}

function pager(total, offset, commands) {
  const turn = (label, to) => button(t(label), () => commands.turn(to), { disabled: to < 0 || to >= total });
  return total > PARTS_A_PAGE && h("p", { class: "buttons" }, turn("previous", offset - PARTS_A_PAGE),
    h("span", {}, `${number(offset + 1)}–${number(Math.min(total, offset + PARTS_A_PAGE))} / ${number(total)}`),
    turn("next", offset + PARTS_A_PAGE),
    h("input", { type: "number", min: 1, max: total, placeholder: t("go_to_part"), "aria-label": t("go_to_part"),
      onkeydown: (event) => event.stopPropagation(), onchange: (event) => commands.go_to(Number(event.target.value)) }));
}

export function tableOfContents({ total, items, undecided, weak }, offset, currentKey, commands) {
  return total > 0 && h("section", { class: "level expression contents" },
    h("h2", {}, t("contents"), h("small", {}, ` ${t("parts", number(total))}`)),
    undecided + weak > 0 && h("p", { class: "buttons" },
      undecided > 0 && button(t("accept_contents", number(undecided)), () => commands.decide_parts({ verdict: "accept" }), { class: "primary" }),
      weak > 0 && button(t("accept_weak", number(weak)), () => commands.decide_parts({ verdict: "accept", with_weak: true })),
      button(t("reject_contents"), () => commands.decide_parts({ verdict: "reject", with_weak: true }))),
    pager(total, offset, commands),
    h("ul", {}, items.map((part, index) => rows(part, offset + index + 1, currentKey, commands))));
}

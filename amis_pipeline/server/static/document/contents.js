// A volume's table of contents, a page at a time. A part shows its facts when it is chosen.
import { button, buttons, h } from "../dom.js";
import { rangeShown } from "../routes.js";
import { t, valueName } from "../words.js";
import { factRow } from "./fact.js";
import { factsOfPart, PARTS_A_PAGE, stands } from "./review.js";

const TELLING_FIELDS = ["author", "addressee", "composition_place", "composition_date"];

function remarkOn(part) {
  const said = TELLING_FIELDS.flatMap((field) => part.suggestions.filter((fact) => fact.field === field && stands(fact)));
  return [part.entry.details.first_line && t("first_line"), ...said.map(valueName)].filter(Boolean).join(" · ");
}

function partRows(part, position, review, run) {
  const [entry, ...facts] = factsOfPart(part);
  return [
    factRow(entry, review, run, { name: t("scope.part", position), remark: remarkOn(part), moreCommands: ["accept_part"] }),
    part === review.currentPart && facts.map((fact) => factRow(fact, review, run)),
  ];
}

function paging(total, offset, run) {
  if (total <= PARTS_A_PAGE) return null;
  const turn = (label, to) => button(label, () => run("go_to_part", to + 1), { disabled: to < 0 || to >= total });
  const onchange = (event) => run("go_to_part", Number(event.target.value));
  return buttons(
    turn(t("previous"), offset - PARTS_A_PAGE),
    rangeShown(offset, PARTS_A_PAGE, total),
    turn(t("next"), offset + PARTS_A_PAGE),
    h("input", { type: "number", min: 1, max: total, placeholder: t("go_to_part"), "aria-label": t("go_to_part"), onchange }));
}

function verdicts({ undecided, weak }, run) {
  const choice = (label, decision) => button(label, () => run("decide_parts", decision));
  return undecided + weak > 0 && buttons(
    undecided > 0 && choice(t("accept_contents", undecided), { verdict: "accept" }),
    weak > 0 && choice(t("accept_weak", weak), { verdict: "accept", with_weak: true }),
    choice(t("reject_contents"), { verdict: "reject", with_weak: true }));
}

export function tableOfContents(review, run) {
  const { contents, offset } = review;
  return contents.total > 0 && h("section", { class: "level contents" },
    h("h2", {}, t("contents"), " ", h("small", {}, t("parts", contents.total))),
    verdicts(contents, run),
    paging(contents.total, offset, run),
    h("ul", {}, contents.items.map((part, index) => partRows(part, offset + index + 1, review, run))));
}

// A document's facts, level by level, in plain words.
import { button, h } from "./dom.js";
import { LEVELS } from "./editor.js";
import { percent, scopeName, t, valueName } from "./words.js";

export const awaitsDecision = (s) => (s.status === "pending" && s.in_graph) || s.flagged;
export const isOfPart = (s) => s.scope.startsWith("part-");
export const fieldName = (s) => t(`field.${s.field}`) + (s.scope && !isOfPart(s) ? ` (${scopeName(s.scope)})` : "");
const caveat = (s) => (s.details.attribution === "doubtful" ? "doubtful" : s.details.written_by === "machine" && "machine_written");
const state = (s) => (s.flagged ? "flagged" : s.status === "pending" && !s.in_graph ? "rival" : s.status);

// Rivals follow the value that they compete with.
export function inOrder(suggestions, fields) {
  const rank = (s) => Object.keys(fields).indexOf(s.field);
  return suggestions.toSorted((a, b) => rank(a) - rank(b) || a.scope.localeCompare(b.scope));
}

function details(s, commands, more) {
  const command = (name, key) => button([t(name), key && h("kbd", { "aria-hidden": "true" }, key)], commands[name], { "aria-keyshortcuts": key });
  const place = (e) => (e.page ? t("on_page", e.page) : e.start === null && (e.xpath?.split("/").slice(-2).join("/") ?? t("declared")));
  const quote = (e) => h("li", {}, button(h("q", { dir: "auto" }, e.quote.slice(0, 200)), () => commands.look(e), { class: "quote" }), h("small", {}, place(e)));
  const notes = [
    s.details.count && t("mentions", s.details.count),
    s.details.birth && `${s.details.birth}–${s.details.death ?? ""}`,
    s.suggested.value !== s.value && s.suggested.value && t("was", valueName(s.suggested)),
    s.curator && s.status !== "pending" && `${s.curator}, ${s.decided_at.slice(0, 10)}`,
  ].filter(Boolean);
  return h("div", { class: "details" },
    caveat(s) && h("p", { class: "quiet" }, t(`${caveat(s)}_help`)),
    s.flagged && h("p", { class: "warning" }, t("flagged_help")),
    h("ul", { class: "evidence", "aria-label": t("evidence") }, s.evidence.map(quote)),
    notes.length > 0 && h("p", { class: "quiet" }, notes.join(" · ")),
    h("p", { class: "buttons" }, command("accept", "a"), command("reject", "r"), command("edit", "e"), command("move", "m"),
      s.correction && command("correct", "c"), command("everywhere", "v"), command("triples", "t"), more?.(command)));
}

// `shown` may give the row another name, a remark after its value, and more buttons.
export function row(s, isCurrent, commands, shown = {}) {
  const written = s.kind === "date" && s.details.written !== s.value && s.details.written;
  const offer = s.correction && t("corrected_elsewhere", t(`field.${s.correction.field}`), s.correction.value);
  return h("li", {
    class: `fact ${state(s)}${isOfPart(s) ? " of-part" : ""}`, "data-key": s.key, "data-field": s.field, tabindex: isCurrent ? 0 : -1, "aria-current": isCurrent && "true",
    "aria-label": [shown.name ?? fieldName(s), valueName(s), caveat(s) && t(caveat(s)), percent(s.confidence), t(`state.${state(s)}`), offer].filter(Boolean).join(", "),
    onclick: () => isCurrent || commands.choose(s.key),
  }, h("span", { class: "name" }, shown.name ?? fieldName(s)),
  h("span", { class: "value", dir: "auto" }, caveat(s) && h("span", { class: "badge flagged caveat" }, t(caveat(s))), valueName(s),
    shown.remark && h("small", {}, ` ${shown.remark}`), written && h("small", {}, ` (${written})`), offer && h("small", { class: "offer" }, offer)),
  h("span", { class: s.confidence < 0.9 ? "share low" : "share" }, percent(s.confidence)),
  h("span", { class: `badge ${state(s)}` }, t(`state.${state(s)}`)),
  isCurrent && details(s, commands, shown.more));
}

export function levels(suggestions, currentKey, commands) {
  return LEVELS.map((level) => {
    const own = suggestions.filter((s) => s.level === level);
    return h("section", { class: `level ${level}` },
      h("h2", {}, t(`level.${level}`), h("small", {}, ` ${own.length ? t(`about.${level}`) : t("nothing_found")}`)),
      own.length > 0 && h("ul", {}, own.map((s) => row(s, s.key === currentKey, commands))));
  });
}

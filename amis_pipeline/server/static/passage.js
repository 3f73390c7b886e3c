// The text of a document, with the evidence marked.
import { inTurn } from "./acting.js";
import { get } from "./api.js";
import { button, h } from "./dom.js";
import { t } from "./words.js";

const LENGTH = 6000;

function marked(characters, offset, spans, current) {
  const inside = (position) => Math.max(0, Math.min(characters.length, position - offset));
  const cuts = [...new Set([0, characters.length, ...spans.flatMap(({ start, end }) => [inside(start), inside(end)])])].sort((a, b) => a - b);
  return cuts.slice(1).map((end, index) => {
    const covers = (span) => span.start <= cuts[index] + offset && end + offset <= span.end;
    const text = characters.slice(cuts[index], end).join("").replace(/\n{4,}/g, "\n\n\n");
    return spans.some(covers) ? h("mark", { class: current && covers(current) && "current" }, text) : text;
  });
}

export function passagePane(id) {
  const text = h("div", { class: "text", tabindex: 0, role: "region", "aria-label": t("text"), dir: "auto" });
  let loaded = null, spans = [], current = null;

  async function draw(start = loaded.start) {
    if (loaded?.start !== start) loaded = await get(`/documents/${id}/text`, { start, length: LENGTH });
    const more = (label, to) => button(label, () => inTurn(() => draw(to).then(() => text.focus())), { class: "more" });
    text.replaceChildren(h("div", {},
      start > 0 && more(t("earlier"), Math.max(0, start - LENGTH + 200)),
      marked([...loaded.text], start, spans, current), // the server counts code points, not UTF-16 units
      start + LENGTH < loaded.total && more(t("later"), start + LENGTH - 200)));
    const mark = text.querySelector(".current");
    text.scrollTop = mark ? mark.offsetTop - text.clientHeight / 3 : 0;
  }

  function show(suggestions, evidence) {
    spans = suggestions.filter((s) => !["script", "language", "genre"].includes(s.field)).flatMap((s) => s.evidence).filter((e) => e.start !== null);
    current = evidence?.start == null ? null : evidence;
    if (current) spans.push(current);
    const isLoaded = loaded && (!current || (loaded.start <= current.start && current.start + 400 < loaded.start + LENGTH));
    return draw(isLoaded ? loaded.start : Math.max(0, (current?.start ?? 0) - 1500));
  }

  return { element: text, show };
}

// A TEI header, an element to a line, with the evidence marked.
import { get, Refusal } from "../api.js";
import { classes, h, replace } from "../dom.js";
import { t } from "../words.js";
import { watchSelection } from "./spans.js";

const TEI = "application/tei+xml";

function isWithin(inner, outer) {
  return inner === outer || inner.startsWith(`${outer}/`);
}

// The line is the evidence's element, a part of it, or the prose that holds it.
function shows(line, evidence) {
  if (!evidence?.xpath) return false;
  return isWithin(line.xpath, evidence.xpath) || (line.text !== "" && isWithin(evidence.xpath, line.xpath));
}

// Null if the document has no header, or if its file has gone.
export async function headerView(book, { onMark, onSelect }) {
  if (book.media_type !== TEI) return null;
  const lines = await get(`/documents/${book.id}/header`).catch((error) => {
    if (error instanceof Refusal) return [];
    throw error;
  });
  if (lines.length === 0) return null;
  const element = h("div", { class: "tei-header", tabindex: 0, role: "region", "aria-label": t("view.header") });

  function drawLine(line, marks, focus) {
    const mark = marks.filter((one) => shows(line, one)).toSorted((a, b) => b.xpath.length - a.xpath.length)[0];
    const attributes = Object.entries(line.attributes).map(([name, value]) => ` ${name}="${value}"`).join("");
    const marked = (text) => {
      if (!mark) return text;
      return h("mark", { class: classes(shows(line, focus) && "current"), onclick: () => getSelection().isCollapsed && onMark(mark) }, text);
    };
    const tag = `<${line.tag}${attributes}>`;
    const row = h("div", { "data-xpath": line.xpath },
      h("code", {}, line.text ? tag : marked(tag)), " ",
      line.text && h("span", { dir: "auto" }, marked(line.text)));
    row.style.setProperty("--depth", line.depth);
    return row;
  }

  // The tags are not selectable, so the selection's own text holds only words.
  watchSelection(element, (range) => {
    const line = range?.startContainer.parentElement.closest("[data-xpath]");
    onSelect(line ? { xpath: line.dataset.xpath, quote: getSelection().toString().trim() } : null);
  });
  return {
    element,
    holds: (xpath) => lines.some((line) => shows(line, { xpath })),
    show(marks, focus) {
      const scrolled = element.scrollTop;
      replace(element, lines.map((line) => drawLine(line, marks, focus)));
      element.scrollTop = scrolled;
      const current = element.querySelector(".current");
      const top = current?.offsetTop - scrolled;
      if (top < 0 || top > element.clientHeight - current?.offsetHeight) element.scrollTop = current.offsetTop - element.clientHeight / 3;
    },
  };
}

// The text of a document, a passage at a time, with the evidence marked.
import { actionButton } from "../acting.js";
import { get } from "../api.js";
import { classes, h, replace } from "../dom.js";
import { t } from "../words.js";
import { isInText, markAt, overlaps, watchSelection } from "./spans.js";

const LENGTH = 6000; // in characters, like the next three
const OVERLAP = 200;
const BEFORE_THE_FOCUS = 1500;
const AFTER_THE_FOCUS = 400;
const LONG_GAP = /(?<=\n{3})(\n+)/;

// The blank lines that are hidden stay in the page, so that a selection's offsets are the text's.
function withShortGaps(text) {
  return text.split(LONG_GAP).map((piece, index) => (index % 2 ? h("span", { hidden: true }, piece) : piece));
}

// The passage, cut wherever a span begins or ends.
function pieces(passage, spans) {
  const characters = [...passage.text];
  const end = passage.start + characters.length;
  const edges = spans.filter(isInText).flatMap((span) => [span.start, span.end]);
  const inside = edges.filter((edge) => passage.start < edge && edge < end);
  const cuts = [...new Set([passage.start, end, ...inside])].sort((a, b) => a - b);
  return cuts.slice(1).map((to, index) => {
    const from = cuts[index];
    return { start: from, end: to, text: characters.slice(from - passage.start, to - passage.start).join("") };
  });
}

export function passageView(book, { onMark, onSelect }) {
  const words = h("div", { class: "words", dir: "auto" });
  const element = h("div", { class: "text", tabindex: 0, role: "region", "aria-label": t("text") });
  let passage = null;
  let marks = [];
  let focus = null;

  function drawPiece(piece) {
    const mark = markAt(marks, piece);
    const isFocus = overlaps(focus, piece);
    if (!mark && !isFocus) return withShortGaps(piece.text);
    const onclick = mark && (() => getSelection().isCollapsed && onMark(mark));
    return h("mark", { class: classes(isFocus && (focus.isFound ? "found" : "current")), onclick }, withShortGaps(piece.text));
  }

  function more(label, start) {
    return actionButton(label, async () => {
      await draw(start);
      element.focus();
    }, { class: "more" });
  }

  function bringIntoSight() {
    const mark = words.querySelector(".current, .found");
    if (!mark) return;
    const top = mark.offsetTop - element.scrollTop;
    if (top < 0 || top + mark.offsetHeight > element.clientHeight) element.scrollTop = mark.offsetTop - element.clientHeight / 3;
  }

  async function draw(start) {
    let scrolled = element.scrollTop;
    if (passage?.start !== start) {
      passage = await get(`/documents/${book.id}/text`, { start, length: LENGTH });
      scrolled = 0;
    }
    replace(words, pieces(passage, [...marks, focus]).map(drawPiece));
    replace(element,
      start > 0 && more(t("earlier"), Math.max(0, start - LENGTH + OVERLAP)),
      words,
      start + LENGTH < passage.total && more(t("later"), start + LENGTH - OVERLAP));
    element.scrollTop = scrolled;
    bringIntoSight();
  }

  function startFor(evidence) {
    if (!isInText(evidence)) return passage?.start ?? 0;
    const isLoaded = passage && passage.start <= evidence.start && evidence.start + AFTER_THE_FOCUS < passage.start + LENGTH;
    return isLoaded ? passage.start : Math.max(0, evidence.start - BEFORE_THE_FOCUS);
  }

  function selectedWords(range) {
    const before = new Range();
    before.setStart(words, 0);
    before.setEnd(range.startContainer, range.startOffset);
    const whole = range.toString();
    const quote = whole.trim();
    const start = passage.start + [...before.toString()].length + whole.indexOf(quote);
    return { start, end: start + [...quote].length, quote };
  }

  watchSelection(words, (range) => onSelect(range && selectedWords(range)));
  return {
    element,
    show(newMarks, newFocus) {
      [marks, focus] = [newMarks, newFocus];
      return draw(startFor(focus));
    },
  };
}

// A picture of a document's graph, in words: a row for each level.
import { scrolling, svg } from "../dom.js";
import { has, LEVELS, shortened, t } from "../words.js";

const BOX_WIDTH = 250; // in pixels, like the rest
const GAP_ACROSS = 120;
const GAP_DOWN = 56;
const HEADING_HEIGHT = 30;
const LINE_HEIGHT = 17;
const PADDING = 10;
const ARCH = 70; // of an arrow that passes over other boxes
const LONGEST_LINE = 35; // characters

// A class or a property that the pages have no words for keeps the ontology's own.
function named(code, ownWords) {
  const words = [`term.${code} ${ownWords}`, `term.${code}`].find(has);
  return words ? t(words) : ownWords;
}

function heightOf(box) {
  return HEADING_HEIGHT + LINE_HEIGHT * box.statements.length;
}

function laidOut(boxes) {
  const placed = new Map();
  let y = ARCH / 2 + PADDING;
  for (const level of LEVELS) {
    const row = boxes.filter((box) => box.level === level);
    if (row.length === 0) continue;
    row.forEach((box, index) => placed.set(box.iri, { ...box, x: 1 + index * (BOX_WIDTH + GAP_ACROSS), y }));
    y += Math.max(...row.map(heightOf)) + GAP_DOWN;
  }
  return placed;
}

function ends(from, to) {
  if (from.y === to.y) {
    const y = from.y + HEADING_HEIGHT / 2;
    return from.x < to.x ? [from.x + BOX_WIDTH, y, to.x, y] : [from.x, y, to.x + BOX_WIDTH, y];
  }
  const [x1, x2] = [from.x + BOX_WIDTH / 2, to.x + BOX_WIDTH / 2];
  return from.y < to.y ? [x1, from.y + heightOf(from), x2, to.y] : [x1, from.y, x2, to.y + heightOf(to)];
}

function arrow(from, to, label) {
  const [x1, y1, x2, y2] = ends(from, to);
  const arch = y1 === y2 && Math.abs(x2 - x1) > GAP_ACROSS ? ARCH : 0;
  const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
  return [
    svg("path", { d: `M${x1} ${y1} Q${x} ${y - arch} ${x2} ${y2}`, "marker-end": "url(#tip)" }),
    svg("text", { x, y: y - arch / 2 - PADDING / 2, class: "relation" }, label),
  ];
}

function drawBox(box) {
  const [code, ...ownWords] = box.kind.split(" ");
  const x = box.x + PADDING;
  const line = ([property, words, value], index) => {
    const text = t("statement", named(property, words), value);
    return svg("text", { x, y: box.y + HEADING_HEIGHT + LINE_HEIGHT * (index + 0.5) }, shortened(text, LONGEST_LINE));
  };
  return svg("g", {},
    svg("title", {}, box.kind),
    svg("rect", { x: box.x, y: box.y, width: BOX_WIDTH, height: heightOf(box), rx: 4 }),
    svg("text", { x, y: box.y + 2 * PADDING, class: "kind" }, named(code, ownWords.join(" "))),
    box.statements.map(line));
}

export function picture({ boxes, arrows, words }) {
  const placed = laidOut(boxes);
  const all = [...placed.values()];
  const width = Math.max(0, ...all.map((box) => box.x)) + BOX_WIDTH + 1;
  const height = Math.max(0, ...all.map((box) => box.y + heightOf(box))) + 1;
  const tip = svg("marker", { id: "tip", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 8, markerHeight: 8, orient: "auto" },
    svg("polygon", { points: "0,0 8,4 0,8" }));
  return scrolling(t("picture"),
    svg("svg", { viewBox: `0 0 ${width} ${height}`, width, class: "picture", role: "img", "aria-label": t("picture_help") },
      tip,
      all.map(drawBox),
      arrows.map(([from, code, to]) => arrow(placed.get(from), placed.get(to), named(code, words[code])))));
}

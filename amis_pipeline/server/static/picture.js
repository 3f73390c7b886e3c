// A picture of a document's graph: a row for each level.
import { svg } from "./dom.js";
import { LEVELS } from "./editor.js";
import { t } from "./words.js";

const [WIDTH, GAP, LINE, MARGIN] = [235, 55, 16, 110];
const clipped = (text) => (text.length > 33 ? `${text.slice(0, 32)}…` : text);

function arrow(from, label, to) {
  const isLevel = from.y === to.y, isDown = from.y < to.y, isRight = from.x < to.x;
  const [x1, x2] = isLevel ? [from.x + WIDTH * isRight, to.x + WIDTH * !isRight] : [from.x + WIDTH / 2, to.x + WIDTH / 2];
  const [y1, y2] = isLevel ? [from.y + 14, to.y + 14] : isDown ? [from.y + from.height, to.y] : [from.y, to.y + to.height];
  const lift = isLevel && Math.abs(x2 - x1) > GAP ? 70 : 0; // over the boxes in between
  const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
  return [svg("path", { d: `M${x1} ${y1} Q${x} ${y - lift} ${x2} ${y2}`, "marker-end": "url(#tip)" }),
    svg("text", { x, y: y - lift / 2 - 4, class: "code" }, label)];
}

export function picture({ boxes, arrows }) {
  const placed = new Map(), headings = [];
  let y = 30;
  for (const level of LEVELS) {
    const row = boxes.filter((box) => box.level === level);
    if (!row.length) continue;
    row.forEach((box, index) => placed.set(box.iri, { ...box, x: MARGIN + index * (WIDTH + GAP), y, height: 28 + LINE * box.lines.length }));
    headings.push(svg("text", { x: 0, y: y + 18, class: "kind" }, t(`level.${level}`)));
    y += 28 + LINE * Math.max(...row.map((box) => box.lines.length)) + GAP;
  }
  const width = Math.max(...[...placed.values()].map((box) => box.x)) + WIDTH + 2;
  return svg("svg", { viewBox: `0 0 ${width} ${y - GAP + 4}`, width, class: "picture", role: "img", "aria-label": t("picture_help") },
    svg("marker", { id: "tip", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 8, markerHeight: 8, orient: "auto" }, svg("polygon", { points: "0,0 8,4 0,8" })),
    headings, arrows.map(([from, label, to]) => arrow(placed.get(from), label, placed.get(to))),
    [...placed.values()].map(({ x, y, height, level, kind, lines }) => svg("g", { class: level },
      svg("rect", { x, y, width: WIDTH, height, rx: 6 }),
      svg("text", { x: x + 8, y: y + 18, class: "kind" }, kind),
      lines.map((line, index) => svg("text", { x: x + 8, y: y + 35 + LINE * index }, clipped(line))))));
}

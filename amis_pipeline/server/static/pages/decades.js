// The editions of the corpus by decade.
import { h, svg } from "../dom.js";
import { t } from "../words.js";

const DECADE = 10;
const BAR_WIDTH = 9; // in years, which leaves a gap

export function decadeChart(counts) {
  const decades = Object.keys(counts).map(Number);
  if (decades.length === 0) return null;
  const [first, last] = [Math.min(...decades), Math.max(...decades) + DECADE];
  const most = Math.max(...Object.values(counts));
  const said = (decade) => t("statement", String(decade), counts[decade]);
  const bar = (decade) => svg("rect", { x: decade, y: most - counts[decade], width: BAR_WIDTH, height: counts[decade] }, svg("title", {}, said(decade)));
  const frame = { viewBox: `${first} 0 ${last - first} ${most}`, preserveAspectRatio: "none" };
  return h("figure", { class: "decades" },
    svg("svg", { ...frame, role: "img", "aria-label": decades.map(said).join(", ") }, decades.map(bar)),
    h("figcaption", {}, h("span", {}, String(first)), h("span", {}, t("timeline")), h("span", {}, String(last - 1))));
}

// The picture of a page, with the evidence boxed on it. Dragging over its words selects them.
import { actionButton, inTurn } from "../acting.js";
import { API, get, queryString } from "../api.js";
import { button, classes, h, replace, svg } from "../dom.js";
import { number, t } from "../words.js";
import { byLine, QUARTER_TURN, rectangle, turned } from "./boxes.js";
import { markAt, overlaps } from "./spans.js";
import { makeZoomable } from "./zoom.js";

const FULL_TURN = 360;
const USUAL_PIXELS = 1800;
const ZOOMED_PIXELS = 4000;
const ZOOM_THAT_BLURS = 2;

function firstPageWithEvidence(book) {
  return book.suggestions.flatMap((fact) => fact.evidence).find((evidence) => evidence.page)?.page ?? 1;
}

// Null if the document has no pages, or no pictures of them.
export async function facsimileView(book, { onMark, onSelect }) {
  if (book.pages === 0) return null;
  const pagePath = (pageNumber) => `/documents/${book.id}/pages/${pageNumber}`;
  let page = await get(pagePath(Math.min(book.pages, firstPageWithEvidence(book))));
  if (!page.has_image) return null;

  const image = h("img", { draggable: "false" });
  const [boxLayer, selectionLayer, wordLayer] = [svg("g"), svg("g"), svg("g")];
  const overlay = svg("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none", "aria-hidden": "true" }, boxLayer, selectionLayer, wordLayer);
  const leaf = h("div", { class: "leaf" }, image, overlay);
  const absence = h("p", { class: "quiet" }, t("no_image"));
  const sheet = h("div", { class: "sheet" }, leaf, absence);
  const position = h("input", { type: "number", min: 1, max: book.pages, "aria-label": t("page_number") });
  let panzoom = null;
  let ownTurn = 0; // that the curator has added
  let marks = [];
  let focus = null;
  let dragged = null; // the first and the last word under the pointer

  const turn = () => (page.turn + ownTurn) % FULL_TURN;
  const upright = (box) => turned(box, turn());

  function boxesOf(span) {
    return byLine(page.words.filter((word) => overlaps(word, span)).map((word) => upright(word.box)));
  }

  async function loadImage() {
    const size = panzoom.getScale() > ZOOM_THAT_BLURS ? ZOOMED_PIXELS : USUAL_PIXELS;
    const source = `${API}${pagePath(page.number)}/image?${queryString({ turn: turn(), size })}`;
    if (page.has_image && image.src !== source) {
      image.src = source;
      image.alt = t("on_page", page.number);
      await image.decode().catch(() => null); // it also fails when a larger one replaces it
    }
    leaf.hidden = !page.has_image || (image.complete && image.naturalWidth === 0);
    absence.hidden = !leaf.hidden;
    if (image.naturalWidth) leaf.style.setProperty("--ratio", image.naturalWidth / image.naturalHeight);
  }

  function drawBoxes() {
    const boxed = (span, kind) => boxesOf(span).map((box) => rectangle(box, { class: classes("box", kind), "data-key": span.key }));
    replace(boxLayer, marks.map((mark) => boxed(mark)), focus && boxed(focus, focus.isFound ? "found" : "current"));
    replace(selectionLayer);
    replace(wordLayer, page.words.map((word, index) =>
      rectangle(upright(word.box), { class: classes("word", markAt(marks, word) && "marked"), "data-index": index })));
  }

  async function open(pageNumber) {
    const wanted = Math.max(1, Math.min(book.pages, Math.trunc(pageNumber) || 1));
    if (wanted !== page.number) {
      page = await get(pagePath(wanted));
      onSelect(null);
    }
    position.value = wanted;
    await loadImage();
    drawBoxes();
  }

  function centreOnFocus() {
    const [box] = boxesOf(focus);
    if (!box || panzoom.getScale() === 1) return;
    panzoom.pan(((1 - box.left - box.right) / 2) * leaf.offsetWidth, ((1 - box.top - box.bottom) / 2) * leaf.offsetHeight);
  }

  function wordUnder(event) {
    return page.words[document.elementFromPoint(event.clientX, event.clientY)?.dataset.index];
  }

  function select(one, other) {
    const span = { start: Math.min(one.start, other.start), end: Math.max(one.end, other.end) };
    replace(selectionLayer, boxesOf(span).map((box) => rectangle(box, { class: "selected" })));
    onSelect({ ...span, quote: [...page.text].slice(span.start - page.start, span.end - page.start).join("") });
  }

  function onPointerDown(event) {
    const word = wordUnder(event);
    dragged = word && { first: word, hasMoved: false };
  }

  function onPointerMove(event) {
    const word = dragged && event.buttons && wordUnder(event);
    if (!word || (word === dragged.first && !dragged.hasMoved)) return;
    dragged.hasMoved = true;
    select(dragged.first, word);
  }

  // A click on a box goes to its fact. Once there, another click selects the word.
  function onPointerUp() {
    if (dragged && !dragged.hasMoved) {
      const mark = markAt(marks, dragged.first);
      if (mark && !overlaps(focus, dragged.first)) onMark(mark);
      else select(dragged.first, dragged.first);
    }
    dragged = null;
  }

  function rotate() {
    ownTurn += QUARTER_TURN;
    return open(page.number);
  }

  const named = (key) => ({ class: "plain", "aria-label": t(key), title: t(key) });
  const tools = h("div", { class: "page-tools" },
    actionButton("‹", () => open(page.number - 1), named("previous_page")),
    position,
    h("span", {}, `/ ${number(book.pages)}`),
    actionButton("›", () => open(page.number + 1), named("next_page")),
    h("span", { class: "grow" }),
    button("−", () => panzoom.zoomOut(), named("zoom_out")),
    button("+", () => panzoom.zoomIn(), named("zoom_in")),
    button(t("fit"), () => panzoom.reset(), { class: "plain" }),
    actionButton("↻", rotate, named("rotate")));
  const frame = h("div", { class: "frame", tabindex: 0, role: "region", "aria-label": t("view.page") }, sheet);
  position.addEventListener("change", () => inTurn(() => open(Number(position.value))));
  wordLayer.addEventListener("pointerdown", onPointerDown);
  frame.addEventListener("pointermove", onPointerMove);
  frame.addEventListener("pointerup", onPointerUp);

  return {
    element: h("div", { class: "facsimile" }, tools, frame),
    turn: (step) => open(page.number + step),
    async show(newMarks, newFocus) {
      [marks, focus] = [newMarks, newFocus];
      panzoom ??= makeZoomable(sheet, loadImage);
      await open(focus?.page ?? page.number);
      centreOnFocus();
    },
  };
}

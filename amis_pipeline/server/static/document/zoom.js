// Zooming and panning a page: by the buttons, the keys, a pinch, or the wheel with Ctrl.
import Panzoom from "../vendor/panzoom.es.js";

const MOST_ZOOM = 12;
const KEY_STEP = 60; // pixels
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

// `sheet` fills its parent and must be in the page already. A drag that starts on a word is left to select it.
export function makeZoomable(sheet, onZoom) {
  const frame = sheet.parentElement;
  const panzoom = Panzoom(sheet, { minScale: 1, maxScale: MOST_ZOOM, step: 0.45, contain: "outside", cursor: "grab", excludeClass: "word" });

  function panBy(across, down) {
    panzoom.pan(across / panzoom.getScale(), down / panzoom.getScale(), { relative: true });
  }

  function onWheel(event) {
    if (event.ctrlKey || event.metaKey) {
      panzoom.zoomWithWheel(event);
    } else if (panzoom.getScale() > 1) {
      event.preventDefault();
      panBy(-event.deltaX, -event.deltaY);
    }
  }

  function onKey(event) {
    if (event.key in ARROWS) panBy(...ARROWS[event.key].map((direction) => direction * KEY_STEP));
    else if (event.key === "+") panzoom.zoomIn();
    else if (event.key === "-") panzoom.zoomOut();
    else return;
    event.preventDefault();
  }

  frame.addEventListener("wheel", onWheel, { passive: false });
  frame.addEventListener("keydown", onKey);
  sheet.addEventListener("panzoomzoom", (event) => onZoom(event.detail.scale));
  addEventListener("hashchange", () => panzoom.destroy(), { once: true });
  return panzoom;
}

// Rectangles on a page, in fractions of its width and height.
import { svg } from "../dom.js";

export const QUARTER_TURN = 90;
const MARGIN = 0.003;
const WIDEST_GAP = 0.08; // between two words of one line

export function turned(box, degrees) {
  let { left, top, right, bottom } = box;
  for (let done = 0; done < degrees; done += QUARTER_TURN) {
    [left, top, right, bottom] = [1 - bottom, left, 1 - top, right];
  }
  return { left, top, right, bottom };
}

function continues(line, box) {
  const middle = (box.top + box.bottom) / 2;
  return line.top < middle && middle < line.bottom && Math.abs(box.left - line.right) < WIDEST_GAP;
}

// The words of one line share one box.
export function byLine(boxes) {
  const lines = [];
  for (const box of boxes) {
    const line = lines.at(-1);
    if (line && continues(line, box)) {
      Object.assign(line, { right: box.right, top: Math.min(line.top, box.top), bottom: Math.max(line.bottom, box.bottom) });
    } else {
      lines.push({ ...box });
    }
  }
  return lines;
}

export function rectangle({ left, top, right, bottom }, attributes) {
  const size = { width: right - left + 2 * MARGIN, height: bottom - top + 2 * MARGIN };
  return svg("rect", { x: left - MARGIN, y: top - MARGIN, ...size, ...attributes });
}

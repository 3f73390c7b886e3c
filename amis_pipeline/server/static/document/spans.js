// Spans of the text. The server counts code points, where JavaScript counts UTF-16 units.

export function isInText(evidence) {
  return Number.isInteger(evidence?.start);
}

export function overlaps(one, other) {
  return isInText(one) && isInText(other) && one.start < other.end && other.start < one.end;
}

// Of the marks that overlap a span, the shortest: a name, and not the sentence around it.
export function markAt(marks, span) {
  const length = (mark) => mark.end - mark.start;
  return marks.filter((mark) => overlaps(mark, span)).toSorted((a, b) => length(a) - length(b))[0];
}

// Calls `report` with the range that is selected within `element`, or with null when a click there clears it.
export function watchSelection(element, report) {
  function onChange() {
    const selection = getSelection();
    if (!element.contains(selection.anchorNode) || !element.contains(selection.focusNode)) return;
    report(selection.toString().trim() ? selection.getRangeAt(0) : null);
  }

  document.addEventListener("selectionchange", onChange);
  addEventListener("hashchange", () => document.removeEventListener("selectionchange", onChange), { once: true });
}

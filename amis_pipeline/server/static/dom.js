// Building elements. Text only ever goes in as text, so nothing in a book can become markup.

const MOST_NARROW_COLUMNS = 3; // that a phone has room for

// Children may be nested in lists. False, null and empty ones are left out.
export function replace(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === null || value === undefined) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value === true ? "" : value);
  }
  return replace(element, children);
}

export function h(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function classes(...names) {
  return names.filter(Boolean).join(" ");
}

// With `separator` between those that are not empty.
export function joined(items, separator = " · ") {
  return items.filter(Boolean).map((item, index) => [index > 0 && separator, item]);
}

export function button(label, onclick, attributes = {}) {
  return h("button", { type: "button", onclick, ...attributes }, label);
}

export function buttons(...children) {
  return h("div", { class: "buttons" }, children);
}

export function quiet(...children) {
  return h("p", { class: "quiet" }, children);
}

export function labelled(label, control) {
  return h("label", {}, h("span", {}, label), control);
}

export function ticked(label, attributes, type = "checkbox") {
  return h("label", { class: "tick" }, h("input", { type, ...attributes }), h("span", { dir: "auto" }, label));
}

export function option([value, label], chosen) {
  return h("option", { value, selected: value === chosen }, label);
}

export function select(attributes, options, chosen) {
  return h("select", attributes, options.map((entry) => option(entry, chosen)));
}

export function form(onsubmit, attributes, ...children) {
  const submit = (event) => {
    event.preventDefault();
    onsubmit(new FormData(event.target));
  };
  return h("form", { onsubmit: submit, ...attributes }, children);
}

// A wide table scrolls by itself, and the keyboard can reach it.
export function scrolling(label, content) {
  return h("div", { class: "scrolling", role: "region", "aria-label": label, tabindex: 0 }, content);
}

export function table(label, headings, rows) {
  const head = h("tr", {}, headings.map((heading) => h("th", { scope: "col" }, heading)));
  const cell = (content, column) => h("td", { "data-label": headings[column] }, content);
  const body = rows.map((cells) => h("tr", {}, cells.map(cell)));
  const attributes = { class: classes(headings.length > MOST_NARROW_COLUMNS && "wide") };
  return scrolling(label, h("table", attributes, h("thead", {}, head), h("tbody", {}, body)));
}

// `rows` are pairs of a name and what is said under it. One that says nothing is left out.
export function descriptions(rows) {
  const filled = rows.filter(([, said]) => [said].flat(Infinity).some(Boolean));
  return h("dl", {}, filled.map(([name, said]) => [h("dt", {}, name), h("dd", { dir: "auto" }, said)]));
}

// The first `shown` items, with the others folded under the label that `labelFor` gives their number.
export function foldedList(items, shown, labelFor) {
  const folded = items.slice(shown);
  return [
    h("ul", {}, items.slice(0, shown)),
    folded.length > 0 && h("details", {}, h("summary", {}, labelFor(folded.length)), h("ul", {}, folded)),
  ];
}

export function outsideLink(address) {
  if (!/^https?:/.test(address)) return address;
  return h("a", { href: address, rel: "noreferrer", target: "_blank" }, address.replace(/^https?:\/\/(www\.)?/, ""));
}

export function dialog(title, ...content) {
  const box = h("dialog", { "aria-label": title, onclose: () => box.remove() }, h("h2", { dir: "auto" }, title), content);
  document.body.append(box);
  box.showModal();
  return box;
}

export function announce(message, isError = false, ...extras) {
  const notice = document.getElementById("notice");
  notice.className = isError ? "error" : "";
  replace(notice, message && h("span", {}, message), extras);
}

// Building elements. Text only ever goes in as text, so nothing in a book can become markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export const h = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (label, onclick, attributes) => h("button", { type: "button", onclick, ...attributes }, label);

export const labelled = (label, control) => h("label", {}, h("span", {}, label), control);

export const option = ([value, label], chosen) => h("option", { value, selected: value === chosen }, label);

export const select = (attributes, options, chosen) => h("select", attributes, options.map((entry) => option(entry, chosen)));

export const table = (headings, rows) =>
  h("table", { class: "card" },
    h("thead", {}, h("tr", {}, headings.map((heading) => h("th", { scope: "col" }, heading)))),
    h("tbody", {}, rows.map((cells) => h("tr", {}, cells.map((cell) => h("td", {}, cell))))));

export function dialog(title, ...content) {
  const box = h("dialog", { "aria-label": title, onclose: () => box.remove() }, h("h2", {}, title), content);
  document.body.append(box);
  box.showModal();
  return box;
}

export function announce(message, isError = false, ...extras) {
  const notice = document.getElementById("notice");
  notice.className = isError ? "error" : "";
  notice.replaceChildren(message, ...extras);
}

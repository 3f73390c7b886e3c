// Searching within the text. Enter goes to the next place.
import { actionButton, inTurn } from "../acting.js";
import { get } from "../api.js";
import { form, h, replace } from "../dom.js";
import { number, t } from "../words.js";

const MOST_FOUND = 1000; // that the server lists

export function searchBox(book, onFound) {
  const input = h("input", { type: "search", "aria-label": t("search_text"), placeholder: t("search_text") });
  const tally = h("small", { role: "status" });
  let searched = "";
  let places = [];
  let position = 0;

  async function step(by) {
    if (input.value !== searched) {
      searched = input.value;
      places = await get(`/documents/${book.id}/search`, { q: searched });
      position = 0;
    } else {
      position = (position + by + places.length) % places.length;
    }
    if (places.length === 0) {
      replace(tally, searched && t("not_found"));
      return;
    }
    replace(tally, `${number(position + 1)} / ${number(places.length)}`, places.length === MOST_FOUND && "+");
    await onFound(places[position]);
  }

  // Escape gives the keys back to the facts.
  const onkeydown = (event) => event.key === "Escape" && document.querySelector(".fact[aria-current]")?.focus();
  const element = form(() => inTurn(() => step(1)), { class: "search", role: "search", onkeydown },
    tally,
    input,
    actionButton("↑", () => step(-1), { class: "plain", "aria-label": t("previous_match") }),
    h("button", { class: "plain", "aria-label": t("next_match") }, "↓"));
  return { element, focus: () => input.select() };
}

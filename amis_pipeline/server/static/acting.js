// Sending a decision, saying what came of it, and undoing it.
import { post } from "./api.js";
import { announce, button, h } from "./dom.js";
import { number, t } from "./words.js";

let queue = Promise.resolve();

// Keys pressed faster than the server answers take effect in order, each on the page as the last one left it.
export function inTurn(task) {
  queue = queue.then(task).catch((error) => announce(error.status ? error.message : t("offline"), true));
  return queue;
}

export async function undo(refresh, action = "last") {
  const outcome = await post(`/actions/${action}/undo`);
  await refresh();
  announce(outcome.action ? t("undone", number(outcome.decided)) : t("nothing_to_undo"));
}

export async function act(path, body, refresh, message) {
  try {
    const outcome = await post(path, body);
    await refresh(outcome);
    const offer = outcome.action ? [button(t("undo"), () => inTurn(() => undo(() => refresh(), outcome.action)))] : [];
    announce(message ?? t("decided", number(outcome.decided)), false, ...offer);
  } catch (error) {
    if (error.status !== 409) throw error;
    await refresh();
    announce(t("conflict_notice"), true);
  }
}

export function pager(query, total, size) {
  const offset = Number(query.offset ?? 0);
  const link = (label, to) => h("a", { href: `${location.hash.split("?")[0] || "#/"}?${new URLSearchParams({ ...query, offset: to })}` }, label);
  return total > size && h("nav", { class: "pager", "aria-label": t("pages") },
    offset > 0 && link(t("previous"), Math.max(0, offset - size)),
    h("span", {}, `${number(offset + 1)}–${number(Math.min(total, offset + size))} / ${number(total)}`),
    offset + size < total && link(t("next"), offset + size));
}

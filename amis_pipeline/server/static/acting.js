// Sending a decision, saying what came of it, and undoing it.
import { post } from "./api.js";
import { announce, button, buttons, dialog, form, h, replace } from "./dom.js";
import { explanation } from "./messages.js";
import { t } from "./words.js";

const CONFLICT = 409;
let queue = Promise.resolve();

// Keys pressed faster than the server answers take effect in order, each on the page as the last one left it.
export function inTurn(task) {
  queue = queue.then(task).catch((error) => announce(explanation(error), true));
  return queue;
}

export function actionButton(label, task, attributes) {
  return button(label, () => inTurn(task), attributes);
}

export async function undo(refresh, action, message) {
  const outcome = await post(`/actions/${action}/undo`);
  await refresh();
  announce(message ?? t("undone", outcome.decided));
}

function summary(outcome) {
  const saved = t("decided", outcome.decided);
  return outcome.skipped ? `${saved}. ${t("left_alone", outcome.skipped)}` : saved;
}

// `refresh` is given the outcome after a decision, and nothing after an undo or a conflict.
export async function act(path, body, refresh, message) {
  try {
    const outcome = await post(path, body);
    await refresh(outcome);
    const offer = outcome.action && actionButton(t("undo"), () => undo(refresh, outcome.action));
    announce(message ?? summary(outcome), false, offer);
  } catch (error) {
    if (error.status !== CONFLICT) throw error;
    await refresh();
    announce(t("conflict_notice"), true);
  }
}

// A form in a dialog. If `submit` throws, the dialog stays open and says why.
export function ask(title, content, submitLabel, submit) {
  const refusal = h("p", { role: "alert", class: "warning" });
  const send = h("button", { class: "primary" }, submitLabel);

  async function onsubmit(answers) {
    send.disabled = true;
    try {
      await submit(answers, () => box.close());
      box.close();
    } catch (error) {
      replace(refusal, explanation(error));
    } finally {
      send.disabled = false;
    }
  }

  const box = dialog(title, form(onsubmit, {}, content, refusal, buttons(send, button(t("cancel"), () => box.close()))));
  return box;
}

export function inform(title, ...content) {
  const box = dialog(title, content, buttons(button(t("close"), () => box.close(), { autofocus: true })));
  return box;
}

// Calls `poll` until it returns false, or until `element` has left the page.
export function keepPolling(element, poll, milliseconds = 700) {
  setTimeout(() => inTurn(async () => {
    if (element.isConnected && (await poll())) keepPolling(element, poll, milliseconds);
  }), milliseconds);
}

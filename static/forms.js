// The live prose of a form, and its keyboard dialogue. The dialogue only ticks and fills the whole form's own fields.

import { Dialogue } from "./forms-dialogue.js";

const PAUSE_MS = 120;

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement} prose
 * @returns {() => void} Asks for the prose of the answers as they stand.
 */
function liveProse(form, prose) {
  let timer = 0;
  let asked = 0;
  const refresh = async () => {
    const own = ++asked;
    const body = new URLSearchParams({ live: "1" });
    new FormData(form).forEach((value, name) => value && body.append(name, String(value)));
    const answer = await fetch(form.dataset.prose ?? "", { method: "POST", body, redirect: "error" }).catch(() => null);
    const html = answer?.ok ? await answer.text() : null;
    if (own !== asked) return;
    if (html === null) prose.textContent = form.dataset.offline ?? "";
    else prose.innerHTML = html;
  };
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(refresh, PAUSE_MS);
  };
}

/**
 * Choosing one alternative takes back the other, and taking back a finding takes back its details.
 * A normal answer clears nothing: one slip would lose a whole part, so that is left to the check.
 * @param {HTMLInputElement} input
 */
function clearExcluded(input) {
  const item = input.closest(".item");
  if (!item || input.type !== "checkbox" && !input.value) return;
  const isTakenBack = input.type === "checkbox" && !input.checked;
  const rivals = item.parentElement?.matches(".item-one > .items") ? [...item.parentElement.children] : [];
  for (const cleared of isTakenBack ? [item] : rivals.filter((rival) => rival !== item)) {
    for (const field of cleared.querySelectorAll("input")) {
      if (field.type === "checkbox") field.checked = false;
      else field.value = "";
    }
  }
}

const form = document.getElementById("filling");
const [prose, tree, panel, step, toggle] = ["prose", "tree", "dialogue", "step", "switch"].map((id) => document.getElementById(id));
if (form instanceof HTMLFormElement && prose && tree && panel && step && toggle) {
  const refresh = liveProse(form, prose);
  const dialogue = new Dialogue(tree, step, document.getElementById("save"));
  /** @param {boolean} isDialogue */
  const show = (isDialogue) => {
    [panel.hidden, tree.hidden, toggle.hidden] = [!isDialogue, isDialogue, false];
    toggle.textContent = (isDialogue ? toggle.dataset.whole : toggle.dataset.dialogue) ?? "";
    if (isDialogue) dialogue.draw();
  };
  form.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement) clearExcluded(target);
    refresh();
  });
  // In the dialogue, a link to an item leads to its list.
  form.addEventListener("click", (event) => {
    const link = event.target instanceof HTMLAnchorElement ? event.target : null;
    const field = link && document.getElementById(link.hash.slice(1));
    if (!field || !tree.hidden || !tree.contains(field)) return;
    event.preventDefault();
    dialogue.goTo(field);
  });
  toggle.addEventListener("click", () => show(!tree.hidden));
  show("dialogue" in form.dataset);
}

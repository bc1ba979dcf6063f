// Moves through the worklist by keys, and shows each tube's results as its readings are typed.

const PAUSE_MS = 350;
/** @type {WeakMap<Element, {timer: number, request: AbortController}>} */
const pending = new WeakMap();

/**
 * The server works the results out, so that what is shown is what will be stored.
 * @param {HTMLFormElement} form
 * @param {HTMLTableSectionElement} tube
 * @param {AbortSignal} signal
 * @returns {Promise<void>}
 */
async function preview(form, tube, signal) {
  const fields = [...tube.querySelectorAll("input"), ...form.querySelectorAll("input[name=csrf], input[name=measured]")];
  const body = new URLSearchParams(
    fields.flatMap((field) => (field instanceof HTMLInputElement ? [[field.name, field.value]] : [])),
  );
  const answer = await fetch("/lab/preview", { method: "POST", body, signal });
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  if (signal.aborted) return;
  const outputs = [...tube.querySelectorAll("output")];
  outputs.forEach((output) => output.replaceChildren());
  for (const result of page.querySelectorAll("span[data-test]")) {
    const own = outputs.find((output) => output.dataset.test === result.getAttribute("data-test"));
    (own ?? outputs.at(-1))?.append(result);
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLTableSectionElement} tube
 * @param {number} pause
 * @returns {void}
 */
function schedule(form, tube, pause) {
  const earlier = pending.get(tube);
  clearTimeout(earlier?.timer);
  earlier?.request.abort();
  const request = new AbortController();
  // Without an answer the results stay blank, and posting tells what is wrong.
  const timer = setTimeout(() => preview(form, tube, request.signal).catch(() => undefined), pause);
  pending.set(tube, { timer, request });
}

/**
 * @param {HTMLFormElement} form
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function move(form, event) {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    form.requestSubmit();
    return;
  }
  const from = event.target;
  if (!["Enter", "ArrowDown", "ArrowUp"].includes(event.key) || !(from instanceof HTMLInputElement)) return;
  if (!from.closest("tbody")) return;
  event.preventDefault();
  const stops = [...form.querySelectorAll("input.typed, button")].filter((stop) => stop instanceof HTMLElement);
  /** @type {(stop: Element, side: number) => boolean} */
  const lies = (stop, side) => (from.compareDocumentPosition(stop) & side) !== 0;
  const next =
    event.key === "ArrowUp"
      ? stops.filter((stop) => lies(stop, Node.DOCUMENT_POSITION_PRECEDING)).at(-1)
      : stops.find((stop) => lies(stop, Node.DOCUMENT_POSITION_FOLLOWING));
  next?.focus();
  if (next instanceof HTMLInputElement) next.select();
}

const worklist = document.getElementById("worklist");
if (worklist instanceof HTMLFormElement) {
  worklist.addEventListener("keydown", (event) => move(worklist, event));
  worklist.addEventListener("input", ({ target }) => {
    const tube = target instanceof Element ? target.closest("tbody") : null;
    if (!tube || !(target instanceof Element)) return;
    // A result must never stand beside a reading that it did not come from.
    target.closest("tr")?.querySelector("output")?.replaceChildren();
    [...tube.querySelectorAll("output")].at(-1)?.replaceChildren();
    schedule(worklist, tube, PAUSE_MS);
  });
  for (const tube of worklist.querySelectorAll("tbody")) {
    if (tube.querySelector('input.typed:not([value=""])')) schedule(worklist, tube, 0);
  }
}

// Shows under each text the codes that it would be given, and offers names for the words that are being typed.

const PAUSE_MS = 250;
const SHORTEST = 3;

/**
 * From the last mark of punctuation to the caret.
 * @param {HTMLTextAreaElement} area
 * @returns {string}
 */
function unfinished(area) {
  return (/[^\n.,;:]*$/u.exec(area.value.slice(Math.max(0, area.selectionStart - 80), area.selectionStart))?.[0] ?? "").trimStart();
}

/**
 * @param {HTMLTextAreaElement} area
 * @returns {void}
 */
function assist(area) {
  const panel = document.createElement("div");
  panel.className = "suggestions";
  area.after(panel);
  let timer = 0;
  let request = new AbortController();
  const isDiagnoses = () => area.name === "diagnoses" || (area.form && new FormData(area.form).get("kind") === "DIA");

  const ask = async () => {
    const { signal } = (request = new AbortController());
    const csrf = area.form ? String(new FormData(area.form).get("csrf")) : "";
    // In prose a name would replace the whole clause, "no" included.
    const words = isDiagnoses() && document.activeElement === area ? unfinished(area) : "";
    const body = new URLSearchParams({ csrf, text: area.value, unfinished: words.length < SHORTEST ? "" : words });
    if (isDiagnoses()) body.set("diagnoses", "");
    const answer = await fetch("/coding/suggest", { method: "POST", body, signal });
    const page = new DOMParser().parseFromString(answer.ok ? await answer.text() : "", "text/html");
    if (!signal.aborted) panel.replaceChildren(...page.querySelectorAll(".offers, .found"));
  };
  const askSoon = () => {
    request.abort();
    clearTimeout(timer);
    panel.querySelector(".offers")?.classList.add("stale");
    timer = setTimeout(() => ask().catch(() => undefined), PAUSE_MS);
  };
  /** @type {(offer: Element | null | undefined) => void} */
  const take = (offer) => {
    if (!(offer instanceof HTMLButtonElement) || offer.closest(".stale")) return;
    area.setRangeText(offer.value, area.selectionStart - unfinished(area).length, area.selectionStart, "end");
    area.focus();
    area.dispatchEvent(new Event("input", { bubbles: true }));
  };

  area.addEventListener("input", askSoon);
  area.addEventListener("click", askSoon);
  area.addEventListener("keyup", ({ key }) => /^(Arrow|Home|End|Page)/.test(key) && askSoon());
  area.addEventListener("keydown", (event) => {
    const digit = /^Digit([1-5])$/.exec(event.code)?.[1];
    if (!event.altKey || event.ctrlKey || !digit) return;
    event.preventDefault();
    take(panel.querySelectorAll("button")[Number(digit) - 1]);
  });
  panel.addEventListener("click", ({ target }) => take(target instanceof Element ? target.closest("button") : null));
  if (area.value) askSoon();
}

for (const area of document.querySelectorAll("textarea")) {
  if (["text", "diagnoses", "epicrisis", "findings", "conclusion"].includes(area.name)) assist(area);
}

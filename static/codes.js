// Confirms and rejects codes with one key each, and shows which words are behind the code in hand.

const rows = [...document.querySelectorAll("li.coding")].filter((row) => row instanceof HTMLElement);

/**
 * @param {Element | null} row
 * @returns {void}
 */
function showWords(row) {
  document.querySelectorAll("mark.chosen").forEach((mark) => mark.classList.remove("chosen"));
  const marks = row?.closest(".coded")?.querySelectorAll(`mark[data-codings~="${row.getAttribute("data-index")}"]`);
  marks?.forEach((mark) => mark.classList.add("chosen"));
}

/**
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function act(event) {
  const { target } = event;
  if (event.ctrlKey || event.altKey || event.metaKey || !(target instanceof HTMLElement) || target.matches("input")) return;
  const row = rows.find((row) => row.contains(target));
  if (!row) return;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    rows[rows.indexOf(row) + step]?.focus();
    return;
  }
  // A held key would decide on codes that nobody has read.
  if (event.repeat || (event.key === "Enter" && target !== row)) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const button = (key === "a" ? row.closest("form") : row)?.querySelector(`button[data-key~="${CSS.escape(key)}"]`);
  if (button instanceof HTMLButtonElement) button.click();
}

document.addEventListener("keydown", act);
for (const event of ["focusin", "mouseover"]) {
  document.addEventListener(event, ({ target }) => showWords(target instanceof Element ? target.closest("li.coding") : null));
}

// The work goes on at the next open code from the text that was last decided on.
const current = document.querySelector("[data-current]");
const before = Node.DOCUMENT_POSITION_PRECEDING;
const ahead = rows.filter((row) => !current || (current.compareDocumentPosition(row) & before) === 0);
if (!document.querySelector("[autofocus]")) (ahead.find((row) => row.hasAttribute("data-undecided")) ?? ahead[0])?.focus();

// Keeps a form's text on the server as it is typed. While the server will not take it, as after the login has expired,
// it waits in this browser instead.

const PAUSE_MS = 800;

/**
 * @param {HTMLFormElement} form
 * @returns {URLSearchParams}
 */
function fieldsOf(form) {
  return new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)]));
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement} status
 * @returns {void}
 */
function keep(form, status) {
  const key = `sinka draft ${status.dataset.user} ${location.pathname}`;
  let timer = 0;
  /** @type {(isRestoring?: boolean) => Promise<void>} */
  const save = async (isRestoring = false) => {
    const body = fieldsOf(form);
    const sent = localStorage.getItem(key);
    const answer = await fetch("/drafts", { method: "POST", body }).catch(() => undefined);
    const draft = form.elements.namedItem("draft");
    if (answer?.status === 410 && draft instanceof HTMLInputElement) {
      // The draft has been sent or discarded since it was left here.
      if (isRestoring) {
        localStorage.removeItem(key);
        return location.reload();
      }
      draft.value = await answer.text();
      return save();
    }
    const isSaved = answer?.status === 204;
    if (isSaved && localStorage.getItem(key) === sent) localStorage.removeItem(key);
    status.textContent = (isSaved ? status.dataset.saved : status.dataset.unsaved) ?? "";
  };
  const hold = () => {
    const fields = fieldsOf(form);
    if (fields.get("time") === fields.get("time_offered")) fields.delete("time");
    ["csrf", "confirmed", "time_offered"].forEach((name) => fields.delete(name));
    localStorage.setItem(key, fields.toString());
    status.textContent = "";
    clearTimeout(timer);
    timer = setTimeout(() => save(), PAUSE_MS);
  };

  const waiting = localStorage.getItem(key);
  if (waiting !== null) {
    for (const [name, value] of new URLSearchParams(waiting)) {
      const field = form.elements.namedItem(name);
      if (field && "value" in field) field.value = value;
    }
    form.querySelector(".restored")?.removeAttribute("hidden");
    void save(true);
  }
  form.addEventListener("input", hold);
  // From here on the server has the text: it gives a refused form back, and carries one through a new login.
  form.addEventListener("submit", (event) => {
    clearTimeout(timer);
    const isHeld = status.textContent === status.dataset.unsaved && event.submitter?.getAttribute("name") !== "discard";
    if (!isHeld) localStorage.removeItem(key);
  });
}

const status = document.getElementById("draft-status");
const form = status?.closest("form");
if (status && form) keep(form, status);

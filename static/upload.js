// Sends an upload form with a progress bar. If the form is refused, the chosen files stay chosen.

/**
 * Puts what the server said of the form on this page, or shows its whole answer if that is not the form.
 * @param {HTMLFormElement} form
 * @param {Document} answer
 * @returns {void}
 */
function showRefusal(form, answer) {
  const problems = answer.querySelector("form .problems");
  if (!(problems instanceof HTMLElement)) {
    document.body.replaceWith(answer.body);
    return;
  }
  form.querySelector(".problems")?.remove();
  form.prepend(problems);
  problems.focus();
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLProgressElement} bar
 * @param {HTMLElement} status
 * @returns {void}
 */
function send(form, bar, status) {
  const button = form.querySelector("button");
  const request = new XMLHttpRequest();
  /** @type {(stage: "sending" | "analysing" | "failed" | null) => void} */
  const tell = (stage) => {
    const isBusy = stage === "sending" || stage === "analysing";
    status.textContent = stage ? (status.dataset[stage] ?? "") : "";
    bar.hidden = !isBusy;
    if (button) button.disabled = isBusy;
  };
  request.upload.addEventListener("progress", (event) => {
    bar.value = event.loaded / event.total;
  });
  request.upload.addEventListener("load", () => {
    bar.removeAttribute("value");
    tell("analysing");
  });
  request.addEventListener("error", () => tell("failed"));
  request.addEventListener("load", () => {
    tell(request.responseXML ? null : "failed");
    if (request.status === 200) location.assign(request.responseURL);
    else if (request.responseXML) showRefusal(form, request.responseXML);
  });
  request.open("POST", form.action);
  request.responseType = "document";
  bar.value = 0;
  tell("sending");
  request.send(new FormData(form));
}

const form = document.querySelector("main form");
const bar = document.querySelector("progress");
const status = document.getElementById("upload-status");
if (form instanceof HTMLFormElement && bar && status) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    send(form, bar, status);
  });
}

// Keeps a live exercise test's screen fresh, sounds its warnings, and says so loudly when it cannot.

import { Sound } from "./station-sound.js";

const PAUSE_MS = 1000;
const STALE_MS = 4000;

/** @param {string} name */
const part = (name) => /** @type {HTMLElement} */ (document.getElementById(name));
const [page, screen, seen] = [part("exercise"), part("exercise-screen"), part("exercise-seen")];
const sound = new Sound();
let heardAt = performance.now();
let isGone = false;

async function look() {
  const answer = await fetch(page.dataset.address ?? "", { redirect: "error", signal: AbortSignal.timeout(STALE_MS) });
  if (!answer.ok) return;
  const html = await answer.text();
  heardAt = performance.now();
  isGone = html === "";
  // The server has escaped all text in it.
  screen.innerHTML = html;
  // A test that has stopped has other forms.
  if (screen.querySelector("[data-halted]") && !("halted" in screen.dataset)) location.assign(location.pathname);
}

function show() {
  const isStale = performance.now() - heardAt > STALE_MS;
  const unseen = [...screen.querySelectorAll("[data-warning].exercise-alarm")].map((line) => line.textContent).join(" ");
  const count = /** @type {HTMLInputElement} */ (seen.querySelector("[name=warnings]"));
  count.value = String(screen.querySelectorAll("[data-warning]").length);
  seen.hidden = unseen === "";
  if (part("exercise-spoken").textContent !== unseen) part("exercise-spoken").textContent = unseen;
  part("exercise-stale").hidden = !isStale;
  part("exercise-gone").hidden = !isGone;
  part("exercise-mute").hidden = !sound.isBlocked;
  screen.classList.toggle("exercise-outdated", isStale);
  sound.postponeFrozenTone();
  if (unseen) sound.play("critical");
  else sound.play(isStale || screen.querySelector("[data-lost]") ? "warning" : null);
}

async function keepLooking() {
  // A failed look shows as a stale page.
  await look().catch(() => undefined);
  show();
  if (!isGone) setTimeout(keepLooking, PAUSE_MS);
}

setInterval(() => {
  if (isGone) heardAt = performance.now();
  show();
}, PAUSE_MS / 2);
void keepLooking();

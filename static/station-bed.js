// The bed view. It opens within the page, so that the ward stays watched, also while the database is away.

import { addressOf, mark, part, say, station, write } from "./station-page.js";
import { switchedOff } from "./station-tile.js";

const RULE_EVERY_MS = 5000;

let chosen = station.dataset.bed ?? "";
/** @type {{stay: string | null, rule: string} | null} With its stay, so that it is never shown for another patient. */
let counting = null;
let asked = { bed: "", at: 0 };

/** The bed whose view is open, or "". */
export function chosenBed() {
  return chosen;
}

/** @param {() => void} show called when another view is chosen */
export function followViewLinks(show) {
  history.replaceState(chosen, "");
  addEventListener("popstate", (event) => {
    if (typeof event.state === "string") chosen = event.state;
    show();
  });
  station.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a[data-view]");
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    chosen = link.dataset.view ?? "";
    history.pushState(chosen, "", link.href);
    show();
    /** @type {HTMLElement | null} */ (station.querySelector(chosen ? "#chosen-tile a" : ".tile-bed"))?.focus();
  });
}

/** @param {string} bed */
async function askRule(bed) {
  asked = { bed, at: performance.now() };
  try {
    const answer = await fetch(`${addressOf(bed)}/count-rule`, { redirect: "error" });
    counting = await answer.json();
  } catch {
    counting = null;
  }
}

/**
 * @param {import("./station-link.js").Bed | undefined} bed
 * @param {boolean} isFresh
 */
export function showBedView(bed, isFresh) {
  part("#bed-view").hidden = part("#all-beds").hidden = !bed;
  if (!bed) return;
  const [stay, isLive] = [bed.patient?.stay ?? null, isFresh && bed.link === "live"];
  if (isLive && (bed.bed !== asked.bed || performance.now() - asked.at > RULE_EVERY_MS)) void askRule(bed.bed);
  // Of a bed that does not send to this server, the state does not give the settings in force.
  const known = (/** @type {string | null} */ text) => (isLive && text) || say("unknown");
  write(part("#bed-limits"), known(bed.limits && say("limits", bed.limits.join("–"))));
  write(part("#bed-rule"), known(counting?.stay === stay ? counting.rule : null));
  write(part("#bed-paced"), known(say(bed.paced ? "paced-yes" : "paced-no")));
  write(part("#bed-off"), known(switchedOff(bed) || say("nothing-off")));
  mark(part("#bed-record"), "href", stay ? `/stays/${stay}/monitoring` : null);
  mark(part("#bed-change"), "href", stay ? `/stays/${stay}/monitoring/settings` : null);
  part("#bed-record").hidden = part("#bed-change").hidden = !stay;
  part("#relearn").hidden = !isLive;
}

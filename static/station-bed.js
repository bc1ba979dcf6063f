// The bed view. It opens within the page, so that the ward stays watched, also while the database is away.

import { mark, part, say, station, write } from "./station-page.js";
import { switchedOff } from "./station-tile.js";

const RULE_EVERY_MS = 5000;

let chosen = station.dataset.bed ?? "";
/** The count-in-30-s rule in words. It is kept with its stay, so that it is never shown for the bed's next patient. */
let rule = { stay: "", text: "", askedAt: 0 };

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

/** @param {string} stay */
async function askRule(stay) {
  const asked = { stay, text: rule.stay === stay ? rule.text : "", askedAt: performance.now() };
  rule = asked;
  try {
    const answer = await fetch(`/stays/${stay}/count-rule`, { redirect: "error" });
    asked.text = answer.ok ? await answer.text() : "";
  } catch {
    asked.text = "";
  }
}

/** @param {import("./station-link.js").Bed | undefined} bed */
export function showBedView(bed) {
  part("#bed-view").hidden = part("#all-beds").hidden = !bed;
  if (!bed) return;
  const stay = bed.patient?.stay;
  if (stay && (stay !== rule.stay || performance.now() - rule.askedAt > RULE_EVERY_MS)) void askRule(stay);
  // Of a bed that does not send to this server, the state does not give the settings in force.
  const known = (/** @type {string | null} */ text) => (bed.link === "live" && text) || say("unknown");
  write(part("#bed-limits"), known(bed.limits && say("limits", bed.limits.join("–"))));
  write(part("#bed-rule"), known(stay ? rule.text : null));
  write(part("#bed-paced"), known(say(bed.paced ? "paced-yes" : "paced-no")));
  write(part("#bed-off"), known(switchedOff(bed) || say("nothing-off")));
  mark(part("#bed-record"), "href", stay ? `/stays/${stay}/monitoring` : null);
  mark(part("#bed-change"), "href", stay ? `/stays/${stay}/monitoring/settings` : null);
  part("#bed-record").hidden = part("#bed-change").hidden = !stay;
  part("#relearn").hidden = bed.link !== "live";
}

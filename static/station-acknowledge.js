// Asks who acknowledges an alarm. The dialog is not modal: the ward must stay in sight and in a screen reader's reach.

import { headline, whose } from "./station-alarms.js";
import { part, say, timeOf, write } from "./station-page.js";

const dialog = /** @type {HTMLDialogElement} */ (part("#acknowledging"));
const name = /** @type {HTMLInputElement} */ (part("#acknowledger"));
/** The alarm that the dialog names, whatever has become the most urgent since. */
let asked = "";

/** @param {{bed: import("./station-link.js").Bed, alarm: import("./station-link.js").Alarm}} raised */
export function askName(raised) {
  const { bed, alarm } = raised;
  asked = alarm.id;
  write(part("#acknowledging-what"), headline(raised));
  write(part("#acknowledging-whose"), `${alarm.earlier ? say("earlier") : whose(bed)} · ${timeOf(alarm.raised)}`);
  name.value = name.defaultValue;
  dialog.show();
  name.focus();
  name.select();
}

/** @param {(alarm: string, name: string) => void} acknowledge */
export function onNamed(acknowledge) {
  dialog.addEventListener("submit", (event) => {
    event.preventDefault();
    acknowledge(asked, name.value.trim());
    dialog.close();
  });
  dialog.addEventListener("keydown", (event) => event.key === "Escape" && dialog.close());
  part("#acknowledging-cancel").addEventListener("click", () => dialog.close());
}

// How alarms are ranked, worded and listed.

import { arrange, copyOf, mark, part, say, timeOf, write } from "./station-page.js";

/** @import { Alarm, Bed } from "./station-link.js" */

export const SYMBOLS = { critical: "!!!", warning: "!" };

/**
 * The ward's alarms that nobody has acknowledged: the critical first, and of those the ones that still last.
 * @param {Bed[]} beds
 */
export function unanswered(beds) {
  const rank = (/** @type {Alarm} */ alarm) => (alarm.level === "critical" ? 0 : 2) + Number(alarm.ended);
  return beds
    .flatMap((bed) => bed.alarms.filter((alarm) => !alarm.acknowledged).map((alarm) => ({ bed, alarm })))
    .sort((one, other) => rank(one.alarm) - rank(other.alarm));
}

/**
 * @param {Alarm[]} alarms
 * @returns {import("./station-link.js").Level | null}
 */
export function highestLevel(alarms) {
  if (alarms.length === 0) return null;
  return alarms.some((alarm) => alarm.level === "critical") ? "critical" : "warning";
}

/** @param {{bed: Bed, alarm: Alarm}} raised */
export function headline({ bed, alarm }) {
  return `${say("bed", bed.bed)}: ${say(`alarm-${alarm.kind}`)}`;
}

/** @param {Bed} bed */
export function whose(bed) {
  return bed.patient?.name ?? say(bed.clash ? "clash" : "no-patient");
}

/**
 * Keeps each alarm's row from state to state, so that its button stays under the finger.
 * @param {HTMLElement} list
 * @param {Alarm[]} alarms
 * @param {number} nowMs
 */
export function listAlarms(list, alarms, nowMs) {
  const rows = alarms.map((alarm) => {
    const row = [...list.querySelectorAll("li")].find((row) => row.dataset.id === alarm.id) ?? copyOf("alarm");
    const [name, symbol, button] = [say(`alarm-${alarm.kind}`), part(".alarm-symbol", row), part("button", row)];
    const state = [
      timeOf(alarm.raised, nowMs),
      alarm.times > 1 && say("times", alarm.times),
      alarm.ended && say("ended"),
      alarm.earlier && say("earlier"),
      alarm.acknowledged && say("acknowledged", alarm.acknowledged),
    ];
    mark(row, "data-id", alarm.id);
    mark(row, "data-level", alarm.level);
    row.classList.toggle("answered", Boolean(alarm.acknowledged));
    write(symbol, SYMBOLS[alarm.level]);
    mark(symbol, "aria-label", say(`level-${alarm.level}`));
    write(part("b", row), name);
    write(part(".alarm-state", row), state.filter(Boolean).join(" · "));
    mark(button, "data-alarm", alarm.id);
    mark(button, "aria-label", `${say("acknowledge")}: ${name}`);
    button.hidden = Boolean(alarm.acknowledged);
    return row;
  });
  arrange(list, rows);
}

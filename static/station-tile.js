// One bed on the screen.

import { highestLevel, listAlarms, whose } from "./station-alarms.js";
import { copyOf, leadTo, mark, part, say, write } from "./station-page.js";
import { Signal } from "./station-signal.js";
import { Sweep } from "./station-sweep.js";

/** @import { Bed } from "./station-link.js" */

/** @param {Bed} bed */
export function switchedOff(bed) {
  return (bed.off ?? []).map((kind) => say(`alarm-${kind}`)).join(", ");
}

export class Tile {
  element = copyOf("tile");
  signal = new Signal();
  #sweep = new Sweep(/** @type {HTMLCanvasElement} */ (this.#part("canvas")), this.signal);
  /** @type {Bed | null} While its trace may be believed. */
  #live = null;

  /** @param {string} bed */
  constructor(bed) {
    mark(this.element, "aria-label", say("bed", bed));
    mark(this.#part(".tile-bed"), "aria-label", say("bed", bed));
    write(this.#part(".tile-bed"), bed);
    leadTo(this.#part(".tile-bed"), bed);
    leadTo(this.#part(".tile-more"), bed);
    mark(this.#part(".tile-silence"), "data-bed", bed);
  }

  /**
   * @param {Bed} bed
   * @param {{nowMs: number, isFresh: boolean, mostAlarms: number}} around
   */
  show(bed, { nowMs, isFresh, mostAlarms }) {
    const live = isFresh && bed.link === "live" ? bed : null;
    // No trace may join across a gap, stand under the next patient's name, or be drawn at another device's rate.
    const source = (/** @type {Bed | null} */ of) => of && [of.patient?.stay, of.rate_hz, of.leads].join();
    if (this.#live && source(live) !== source(this.#live)) this.clear();
    this.#live = live;
    this.#showPatient(bed);
    this.#showAlarms(bed, nowMs, mostAlarms);
    write(this.#part(".tile-rate b"), String(live?.hr == null ? "– –" : Math.round(live.hr)));
    write(this.#part(".tile-limits"), live?.limits?.join("–") ?? "");
    write(this.#part(".tile-blank"), live ? "" : say(isFresh ? bed.link : "title-lost"));
    mark(this.#part("canvas"), "aria-label", say("trace", bed.leads?.slice(0, 2).join(", ")));
    this.#part("canvas").hidden = !live;
    const isSilenced = isFresh && bed.silenced_s > 0;
    const notes = [
      isSilenced && say("silenced", Math.ceil(bed.silenced_s)),
      live?.learning && say("learning"),
      bed.paced && say("paced"),
      switchedOff(bed) && say("off", switchedOff(bed)),
    ];
    write(this.#part(".tile-notes"), notes.filter(Boolean).join(" · "));
    const silence = this.#part(".tile-silence");
    write(silence, say(isSilenced ? "unsilence" : "silence"));
    mark(silence, "data-silence", isSilenced ? "off" : "on");
    silence.hidden = !isFresh || (bed.link === "none" && bed.alarms.length === 0);
  }

  clear() {
    this.signal.clear();
    this.#sweep.blank();
  }

  /** @param {number} elapsedS since the last frame */
  draw(elapsedS) {
    if (!this.#live?.rate_hz) return;
    this.signal.advance(elapsedS, this.#live.rate_hz);
    this.#sweep.draw(this.#live.rate_hz, this.#live.leads ?? []);
  }

  /** @param {Bed} bed */
  #showPatient(bed) {
    const name = this.#part(".tile-patient");
    write(name, whose(bed));
    mark(name, "title", whose(bed));
    mark(name, "href", bed.patient && `/stays/${bed.patient.stay}`);
    write(this.#part(".tile-stay"), bed.patient?.number ?? "");
  }

  /**
   * @param {Bed} bed
   * @param {number} nowMs
   * @param {number} most
   */
  #showAlarms({ alarms }, nowMs, most) {
    // The most urgent is always shown; after it, those that wait for an answer.
    const waiting = alarms.filter((alarm) => !alarm.acknowledged);
    const shown = [...new Set([...alarms.slice(0, 1), ...waiting, ...alarms])].slice(0, most);
    listAlarms(this.#part(".tile-alarms"), shown, nowMs);
    write(this.#part(".tile-more"), say("more", alarms.length - shown.length));
    this.#part(".tile-more").hidden = alarms.length === shown.length;
    mark(this.element, "data-level", highestLevel(alarms));
    mark(this.element, "data-waiting", highestLevel(waiting));
  }

  /** @param {string} selector */
  #part(selector) {
    return part(selector, this.element);
  }
}

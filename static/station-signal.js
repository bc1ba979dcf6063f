// A bed's last samples, and the even pace at which they are shown however unevenly they came.

/** More than 10 s at the highest rate that a device may have. */
const CAPACITY = 1 << 15;
/** How far the pen keeps behind the newest sample, so that a late message does not stop it. */
const RESERVE_S = 0.3;
const MOST_BEHIND_S = 1.2;

export class Signal {
  #leads = [new Float32Array(CAPACITY), new Float32Array(CAPACITY)];
  /** Samples are numbered from the last clearing. */
  received = 0;
  /** The sample under the pen, with a fraction. */
  pen = 0;
  /** @type {{at: number, label: string}[]} Beats by their class; a pacemaker's spike has no label. */
  marks = [];
  /** The earliest sample that has been marked since the last drawing. */
  markedFrom = Infinity;

  clear() {
    this.received = this.pen = 0;
    this.marks = [];
  }

  /** @param {import("./station-link.js").Wave} wave */
  add({ uv, beats, spikes }) {
    const count = uv[0]?.length ?? 0;
    this.#leads.forEach((lead, position) => {
      for (let at = 0; at < count; at++) lead[(this.received + at) % CAPACITY] = (uv[position]?.[at] ?? NaN) / 1000;
    });
    this.received += count;
    const marks = [
      ...beats.map(([ago, label]) => ({ at: this.received - ago, label })),
      ...spikes.map((ago) => ({ at: this.received - ago, label: "" })),
    ];
    if (marks.length === 0) return;
    this.markedFrom = marks.reduce((first, mark) => Math.min(first, mark.at), this.markedFrom);
    this.marks = [...this.marks, ...marks].filter((mark) => mark.at > this.received - CAPACITY);
  }

  /**
   * @param {number} lead
   * @param {number} at
   * @returns {number} NaN where there is no sample
   */
  millivolts(lead, at) {
    return at < 0 || at >= this.received || at < this.received - CAPACITY ? NaN : this.#leads[lead][at % CAPACITY];
  }

  /**
   * Moves the pen a little faster or slower to keep its reserve, and jumps over a backlog.
   * @param {number} elapsedS
   * @param {number} rateHz
   */
  advance(elapsedS, rateHz) {
    const behindS = (this.received - this.pen) / rateHz;
    const pace = Math.max(0.7, Math.min(1.3, 1 + (behindS - RESERVE_S) / 2));
    const next = behindS > MOST_BEHIND_S ? this.received - RESERVE_S * rateHz : this.pen + elapsedS * rateHz * pace;
    this.pen = Math.min(next, this.received);
  }
}

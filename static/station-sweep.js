// Draws a bed's leads as a monitor does: the trace stands still, and a pen sweeps over it behind an erase bar.

/** 25 mm/s, wherever that shows between 4 and 10 s. */
const PIXELS_A_SECOND = (25 * 96) / 25.4;
const [LEAST_S, MOST_S] = [4, 10];
/** What a lane's height may stand for. The least is large enough that the noise of a stopped heart stays flat. */
const SPANS_MV = [2, 3, 4, 6, 10];
const TWO_LANES_FROM_PX = 120;
const [MARGIN_PX, LABELS_PX, ERASE_PX, LABEL_REACH_PX] = [38, 14, 14, 8];
const [TRACE, QUIET, ECTOPIC, SPIKE] = ["#3df07c", "#a9b8c4", "#ffd23e", "#6fd3ff"];

export class Sweep {
  #canvas;
  #pencil;
  #signal;
  #size = { width: 0, height: 0 };
  /** @type {{name: string, middleMv: number, spanMv: number}[]} */
  #lanes = [];
  /** What the canvas was laid out for. */
  #layout = "";
  #drawnTo = 0;
  #fittedAt = 0;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("./station-signal.js").Signal} signal
   */
  constructor(canvas, signal) {
    this.#canvas = canvas;
    this.#pencil = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.#signal = signal;
    new ResizeObserver(([{ contentRect }]) => {
      this.#size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
    }).observe(canvas);
  }

  blank() {
    if (this.#layout) this.#pencil.clearRect(0, 0, this.#canvas.width / devicePixelRatio + 1, 1e5);
    this.#layout = "";
  }

  /**
   * Draws only what has changed since the last frame.
   * @param {number} rateHz
   * @param {string[]} leads
   */
  draw(rateHz, leads) {
    const { width, height } = this.#size;
    if (width <= 2 * MARGIN_PX || height <= LABELS_PX) return;
    const seconds = Math.max(LEAST_S, Math.min(MOST_S, (width - MARGIN_PX) / PIXELS_A_SECOND));
    const [pen, sweep] = [Math.floor(this.#signal.pen), Math.round(seconds * rateHz)];
    const step = (width - MARGIN_PX) / sweep;
    const oldest = pen - sweep + Math.ceil(ERASE_PX / step);
    const layout = [width, height, devicePixelRatio, rateHz, leads].join();
    let isWhole = layout !== this.#layout || pen < this.#drawnTo;
    if (isWhole) {
      this.#layout = layout;
      this.#lanes = leads.slice(0, height < TWO_LANES_FROM_PX ? 1 : 2).map((name) => ({ name, middleMv: 0, spanMv: 0 }));
    }
    if (isWhole || pen - this.#fittedAt > rateHz / 2) isWhole = this.#fit(oldest, pen) || isWhole;
    if (isWhole) this.#begin(0.2 * rateHz * step);
    const changed = Math.min(this.#drawnTo, this.#signal.markedFrom) - Math.ceil(LABEL_REACH_PX / step);
    const from = Math.max(0, oldest, isWhole ? 0 : changed);
    // The stretch may run over the right edge, and go on at the left.
    for (let start = from - (from % sweep); start <= oldest + sweep; start += sweep) {
      this.#paint(Math.max(from, start), pen, (at) => MARGIN_PX + (at - start) * step);
    }
    this.#drawnTo = pen;
    this.#signal.markedFrom = Infinity;
  }

  /**
   * Rescales a lane only when its trace leaves it or has become small, so that it seldom moves.
   * @param {number} from
   * @param {number} pen
   * @returns {boolean} whether any was rescaled
   */
  #fit(from, pen) {
    this.#fittedAt = pen;
    const refitted = this.#lanes.filter((lane, lead) => {
      let [low, high] = [Infinity, -Infinity];
      for (let at = from; at < this.#signal.received; at++) {
        const mv = this.#signal.millivolts(lead, at);
        if (mv < low) low = mv;
        if (mv > high) high = mv;
      }
      if (low > high) [low, high] = [lane.middleMv, lane.middleMv];
      const spanMv = SPANS_MV.find((span) => span >= 1.15 * (high - low)) ?? Math.max(...SPANS_MV);
      const isInside = Math.max(high - lane.middleMv, lane.middleMv - low) < lane.spanMv / 2;
      if (isInside && (spanMv >= lane.spanMv || high - low > 0.45 * lane.spanMv)) return false;
      // After a jump that no scale holds, it is the newest samples that must be seen.
      const newestMv = this.#signal.millivolts(lead, pen - 1);
      const middleMv = high - low > spanMv && !Number.isNaN(newestMv) ? newestMv : (low + high) / 2;
      Object.assign(lane, { spanMv, middleMv });
      return true;
    });
    return refitted.length > 0;
  }

  /**
   * An empty canvas with each lead's name and its mark of 1 mV by 0.2 s.
   * @param {number} markPx
   */
  #begin(markPx) {
    const pencil = this.#pencil;
    this.#canvas.width = Math.round(this.#size.width * devicePixelRatio);
    this.#canvas.height = Math.round(this.#size.height * devicePixelRatio);
    pencil.scale(devicePixelRatio, devicePixelRatio);
    pencil.font = "11px system-ui, sans-serif";
    pencil.fillStyle = pencil.strokeStyle = QUIET;
    this.#lanes.forEach(({ name, spanMv }, lead) => {
      const { middle, height } = this.#place(lead);
      const [foot, top] = [middle + height / spanMv / 2, middle - height / spanMv / 2];
      pencil.stroke(new Path2D(`M1 ${foot}h3V${top}h${Math.min(markPx, MARGIN_PX - 8)}V${foot}h3`));
      pencil.fillText(name, 2, top - 4, MARGIN_PX - 4);
      pencil.fillText("1 mV", 2, Math.min(foot + 12, this.#size.height - 1));
    });
    pencil.font = "bold 11px system-ui, sans-serif";
    pencil.textAlign = "center";
    pencil.lineJoin = "round";
    pencil.lineWidth = this.#size.height > 300 ? 2 : 1.4;
  }

  /** @param {number} lead */
  #place(lead) {
    const height = (this.#size.height - LABELS_PX) / this.#lanes.length;
    return { middle: LABELS_PX + (lead + 0.5) * height, height };
  }

  /**
   * Wipes from a sample to the far side of the erase bar, and draws up to the pen.
   * @param {number} from
   * @param {number} pen
   * @param {(at: number) => number} xOf
   */
  #paint(from, pen, xOf) {
    const pencil = this.#pencil;
    const onPixel = (/** @type {number} */ x) => Math.ceil(x * devicePixelRatio) / devicePixelRatio;
    const [left, right] = [onPixel(xOf(from)), onPixel(xOf(pen) + ERASE_PX)];
    const reach = Math.ceil(LABEL_REACH_PX / (xOf(1) - xOf(0)));
    pencil.save();
    pencil.beginPath();
    pencil.rect(left, 0, right - left, this.#size.height);
    pencil.clip();
    pencil.clearRect(left, 0, right - left, this.#size.height);
    pencil.beginPath();
    this.#lanes.forEach(({ middleMv, spanMv }, lead) => {
      const { middle, height } = this.#place(lead);
      let isDown = false;
      for (let at = from - reach; at < pen; at++) {
        const share = Math.max(-0.5, Math.min(0.5, (this.#signal.millivolts(lead, at) - middleMv) / spanMv));
        if (!Number.isNaN(share)) pencil[isDown ? "lineTo" : "moveTo"](xOf(at), middle - share * height);
        isDown = !Number.isNaN(share);
      }
    });
    pencil.strokeStyle = TRACE;
    pencil.stroke();
    for (const { at, label } of this.#signal.marks.filter(({ at }) => at >= from - reach && at <= pen)) {
      pencil.fillStyle = label === "" ? SPIKE : label === "N" ? QUIET : ECTOPIC;
      if (label) pencil.fillText(label, xOf(at), LABELS_PX - 3);
      else pencil.fillRect(xOf(at) - 1, LABELS_PX, 2, 12);
    }
    pencil.restore();
  }
}

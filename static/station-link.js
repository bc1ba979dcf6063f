// The connection to the server, which is made again for as long as the page is open.

import { station, ward } from "./station-page.js";

/**
 * @typedef {"warning" | "critical"} Level
 * @typedef {{id: string, kind: string, level: Level, raised: number, ended: boolean, acknowledged: string | null,
 *   sounds: boolean, earlier: boolean, times: number}} Alarm
 * @typedef {{bed: string, patient: {stay: string, number: string, name: string} | null, clash: boolean,
 *   link: "none" | "live" | "silent" | "elsewhere", rate_hz: number | null, leads: string[] | null, hr: number | null,
 *   learning: boolean, paced: boolean, limits: number[] | null, off: string[] | null, silenced_s: number,
 *   alarms: Alarm[]}} Bed
 * @typedef {{type: "state", now: number, database: boolean, beds: Bed[]}} State
 * @typedef {{type: "wave", bed: string, uv: (number | null)[][], beats: [number, string][], spikes: number[]}} Wave
 * @typedef {{type: "done" | "refused", text: string}} Reply
 * @typedef {{type: "opened"}} Opened
 */

const STALE_MS = 2000;
const RETRY_MS = 1000;
const PATIENCE_MS = 5000;
const ALIVE_MS = 5000;
const RENEW_MS = 5 * 60_000;
/** Allows for two clocks that run at slightly different speeds. */
const DRIFT_MS_A_STATE = 1;

export class Link {
  /** @type {WebSocket | null} */
  #socket = null;
  #ticket = "";
  #dialledAt = 0;
  #stateAt = -Infinity;
  #aliveAt = 0;
  #renewedAt = 0;
  /** This clock less the server's, as the quickest state gave it. */
  #leastDelayMs = Infinity;
  #hear;
  hasLoginEnded = false;

  /** @param {(message: State | Wave | Reply | Opened) => void} hear */
  constructor(hear) {
    this.#hear = hear;
    void this.#connect();
  }

  /** Whether the last state may still be believed. */
  get isFresh() {
    return performance.now() - this.#stateAt < STALE_MS;
  }

  /**
   * @param {object} command
   * @returns {boolean} whether it was sent
   */
  send(command) {
    if (this.#socket?.readyState !== WebSocket.OPEN) return false;
    this.#socket.send(JSON.stringify(command));
    return true;
  }

  /** Gives up a connection that is open but says nothing, as after a pulled cable. */
  watch() {
    const quietMs = performance.now() - Math.max(this.#stateAt, this.#dialledAt);
    if (this.#socket && quietMs > PATIENCE_MS) this.#drop();
  }

  async #connect() {
    if (!this.#ticket) await this.#renew();
    if (!this.#ticket) return void setTimeout(() => this.#connect(), RETRY_MS);
    const socket = new WebSocket(`${location.origin.replace("http", "ws")}/monitor/live`);
    this.#socket = socket;
    this.#dialledAt = performance.now();
    this.#leastDelayMs = Infinity;
    socket.onopen = () => {
      this.send({ type: "open", ticket: this.#ticket });
      this.#hear({ type: "opened" });
    };
    socket.onmessage = (event) => this.#receive(JSON.parse(event.data));
    socket.onclose = () => this.#drop();
  }

  #drop() {
    if (!this.#socket) return;
    this.#socket.onopen = this.#socket.onmessage = this.#socket.onclose = null;
    this.#socket.close();
    this.#socket = null;
    setTimeout(() => this.#connect(), RETRY_MS);
  }

  /** @param {State | Wave | Reply | {type: "closed"}} message */
  #receive(message) {
    if (message.type === "closed") {
      this.#ticket = "";
      return this.#drop();
    }
    if (message.type === "state") {
      const now = performance.now();
      this.#leastDelayMs = Math.min(this.#leastDelayMs + DRIFT_MS_A_STATE, now - message.now);
      // A state that waited in a queue is as old as its wait.
      this.#stateAt = message.now + this.#leastDelayMs;
      this.hasLoginEnded = false;
      this.#keepAlive(now);
    }
    this.#hear(message);
  }

  /**
   * Driven by messages, because a hidden tab's timers may run only once a minute.
   * @param {number} now
   */
  #keepAlive(now) {
    if (now - this.#aliveAt > ALIVE_MS && this.send({ type: "alive" })) this.#aliveAt = now;
    if (now - this.#renewedAt > RENEW_MS) void this.#renew();
  }

  /** A failure leaves the old ticket, which serves while the database is away. */
  async #renew() {
    this.#renewedAt = performance.now();
    try {
      const answer = await fetch("/monitor/ticket", {
        method: "POST",
        body: new URLSearchParams({ csrf: station.dataset.csrf ?? "", ward }),
        redirect: "manual",
        signal: AbortSignal.timeout(PATIENCE_MS),
      });
      this.hasLoginEnded = answer.type === "opaqueredirect" || [401, 403].includes(answer.status);
      if (answer.ok) this.#ticket = (await answer.json()).ticket;
    } catch {
      // The banner tells of a lost server.
    }
  }
}

// The sounds. Each is a loop on the audio thread, so it goes on when the page's own thread is throttled or stuck.

/**
 * When each pulse starts, and its pitch. The bursts are in the manner of IEC 60601-1-8: ten quick pulses for high
 * priority, three slow ones for medium.
 * @typedef {{startsS: number[], pitchesHz: number[], pulseS: number, everyS: number, loudness: number}} Pattern
 * @type {Record<"critical" | "warning" | "frozen", Pattern>}
 */
const PATTERNS = {
  critical: {
    startsS: [0, 0.22, 0.44, 1.0, 1.22, 2.1, 2.32, 2.54, 3.1, 3.32],
    pitchesHz: [523, 659, 784, 784, 1047],
    pulseS: 0.14,
    everyS: 6,
    loudness: 0.9,
  },
  warning: { startsS: [0, 0.4, 0.8], pitchesHz: [392, 494, 587], pulseS: 0.2, everyS: 10, loudness: 0.55 },
  frozen: { startsS: [0, 0.5], pitchesHz: [880, 660], pulseS: 0.45, everyS: 1, loudness: 0.8 },
};
/** Overtones carry through a ward's noise, and let the ear tell where a sound comes from. */
const HARMONICS = [0.36, 0.22, 0.18, 0.14, 0.1];
const EDGE_S = 0.02;
const TRIAL_S = 1.5;
/** As long as the animation of .station-frozen. */
const FROZEN_AFTER_S = 3;

/**
 * @param {AudioContext} audio
 * @param {Pattern} pattern
 */
function synthesise(audio, { startsS, pitchesHz, pulseS, everyS, loudness }) {
  const rate = audio.sampleRate;
  const buffer = audio.createBuffer(1, everyS * rate, rate);
  const samples = buffer.getChannelData(0);
  startsS.forEach((startS, pulse) => {
    const turn = 2 * Math.PI * pitchesHz[pulse % pitchesHz.length];
    for (let at = 0; at < pulseS * rate; at++) {
      const s = at / rate;
      const tone = HARMONICS.reduce((sum, share, order) => sum + share * Math.sin(turn * (order + 1) * s), 0);
      samples[Math.round(startS * rate) + at] = loudness * tone * Math.min(1, s / EDGE_S, (pulseS - s) / EDGE_S);
    }
  });
  return buffer;
}

export class Sound {
  #audio = new AudioContext();
  #bursts = {
    critical: synthesise(this.#audio, PATTERNS.critical),
    warning: synthesise(this.#audio, PATTERNS.warning),
  };
  #frozenGate = new GainNode(this.#audio, { gain: 0 });
  /** @type {{level: string, source: AudioBufferSourceNode} | null} */
  #playing = null;

  constructor() {
    this.#frozenGate.connect(this.#audio.destination);
    this.#loop(synthesise(this.#audio, PATTERNS.frozen), this.#frozenGate);
    this.postponeFrozenTone();
    // A browser allows sound only after a gesture, and any gesture will do.
    for (const gesture of ["click", "keydown"]) addEventListener(gesture, () => void this.#audio.resume());
  }

  get isBlocked() {
    return this.#audio.state !== "running";
  }

  /** @param {import("./station-link.js").Level | null} level */
  play(level) {
    if (level === (this.#playing?.level ?? null)) return;
    this.#playing?.source.stop();
    this.#playing = level && { level, source: this.#loop(this.#bursts[level], this.#audio.destination) };
  }

  /** Lets the loudspeaker be checked. */
  trial() {
    this.#loop(this.#bursts.critical, this.#audio.destination).stop(this.#audio.currentTime + TRIAL_S);
  }

  /** The tone is always about to sound, and does unless this is called again in time. */
  postponeFrozenTone() {
    const now = this.#audio.currentTime;
    this.#frozenGate.gain.cancelScheduledValues(0).setValueAtTime(0, now).setValueAtTime(1, now + FROZEN_AFTER_S);
  }

  /**
   * @param {AudioBuffer} buffer
   * @param {AudioNode} into
   */
  #loop(buffer, into) {
    const source = new AudioBufferSourceNode(this.#audio, { buffer, loop: true });
    source.connect(into);
    source.start();
    return source;
  }
}

// The central station: takes each state from the link to the screen and the loudspeaker, and commands back.

import { askName, onNamed } from "./station-acknowledge.js";
import { SYMBOLS, headline, highestLevel, unanswered } from "./station-alarms.js";
import { chosenBed, followViewLinks, showBedView } from "./station-bed.js";
import { allTiles, showField, tileOf } from "./station-field.js";
import { Link } from "./station-link.js";
import { mark, part, say, station, timeOf, write } from "./station-page.js";
import { Sound } from "./station-sound.js";

const LOOK_EVERY_MS = 250;
const FIRST_STATE_MS = 3000;
const HUSH_MS = 120_000;
const ANSWER_MS = 15_000;

const title = document.title;
const sound = new Sound();
const link = new Link(hear);
const openedAt = performance.now();
/** @type {import("./station-link.js").State | null} */
let state = null;
let announced = new Set();
let [shownAt, hushedUntil, answeredAt, frameAt] = [0, 0, 0, 0];

/** @type {ConstructorParameters<typeof Link>[0]} */
function hear(message) {
  if (message.type === "wave") tileOf(message.bed).signal.add(message);
  else if (message.type === "opened") allTiles().forEach((tile) => tile.clear());
  else if (message.type !== "state") answer(message.text, message.type === "refused");
  else {
    state = message;
    show();
  }
}

/**
 * @param {string} text
 * @param {boolean} isRefusal
 */
function answer(text, isRefusal) {
  write(part("#answer"), text);
  part("#answer").classList.toggle("refused", isRefusal);
  answeredAt = performance.now();
}

/** @param {object} command */
function send(command) {
  if (!link.isFresh || !link.send(command)) answer(say("not-sent"), true);
}

function show() {
  shownAt = performance.now();
  const isFresh = link.isFresh;
  const isLost = !isFresh && (state !== null || shownAt - openedAt > FIRST_STATE_MS);
  const beds = state?.beds ?? [];
  if (isFresh) hushedUntil = 0;
  const lostLevel = shownAt < hushedUntil ? null : "critical";
  sound.play(isLost ? lostLevel : highestLevel(beds.flatMap((bed) => bed.alarms).filter((alarm) => alarm.sounds)));
  showTroubles(isLost);
  showBedView(beds.find((bed) => bed.bed === chosenBed()), isFresh);
  const watched = state ? showField(state, isFresh, chosenBed()) : 0;
  showSummary(isLost, isFresh ? `${say("watched", watched)} · ${say("calm")}` : say("connecting"));
  write(part("#clock"), state && isFresh ? timeOf(state.now) : "");
  if (shownAt - answeredAt > ANSWER_MS) write(part("#answer"), "");
  // Last, so that a fault in anything above is as loud as a frozen page.
  sound.postponeFrozenTone();
  for (const countdown of part("#frozen").getAnimations()) countdown.currentTime = 0;
}

/** @param {boolean} isLost */
function showTroubles(isLost) {
  const hushedS = Math.ceil((hushedUntil - shownAt) / 1000);
  part("#lost").hidden = !isLost;
  write(part("#lost-why"), isLost ? say(link.hasLoginEnded ? "login-ended" : "lost") : "");
  part("#log-in-again").hidden = !link.hasLoginEnded;
  write(part("#hush"), hushedS > 0 ? say("silenced", hushedS) : say("silence"));
  part("#sound-blocked").hidden = !sound.isBlocked;
  part("#database-away").hidden = isLost || state?.database !== false;
}

/**
 * The most urgent alarm stands above the beds and in the title, and each new one is told to a screen reader.
 * @param {boolean} isLost
 * @param {string} calm
 */
function showSummary(isLost, calm) {
  const waiting = unanswered(state?.beds ?? []);
  const [first, button] = [waiting.at(0), part("#most-urgent")];
  const further = waiting.length > 1 ? ` ${say("unanswered", waiting.length - 1)}` : "";
  const urgent = first ? `${SYMBOLS[first.alarm.level]} ${headline(first)}${further}` : "";
  button.hidden = !first;
  write(button, urgent);
  mark(button, "data-alarm", first?.alarm.id ?? null);
  mark(button, "data-level", first?.alarm.level ?? null);
  write(part("#calm"), first ? "" : calm);
  const troubles = [isLost && `${SYMBOLS.critical} ${say("title-lost")}`, urgent, sound.isBlocked && say("sound-blocked-title")];
  const wanted = [...troubles, title].filter(Boolean).join(" · ");
  if (document.title !== wanted) document.title = wanted;
  const news = waiting.filter(({ alarm }) => !announced.has(alarm.id));
  const told = news.map((raised) => `${say(`level-${raised.alarm.level}`)}. ${headline(raised)}.`);
  if (told.length > 0 || !first) part("#announcer").textContent = told.join(" ");
  announced = new Set(waiting.map(({ alarm }) => alarm.id));
}

/** @param {number} now */
function drawFrame(now) {
  requestAnimationFrame(drawFrame);
  for (const tile of allTiles()) tile.draw((now - frameAt) / 1000);
  frameAt = now;
}

station.addEventListener("click", ({ target }) => {
  const { alarm, silence, bed } = (target instanceof Element && target.closest("button")?.dataset) || {};
  const raised = unanswered(state?.beds ?? []).find((raised) => raised.alarm.id === alarm);
  if (raised) askName(raised);
  if (silence) send({ type: "silence", bed, on: silence === "on" });
});
part("#relearn").addEventListener("click", () => send({ type: "relearn", bed: chosenBed() }));
part("#try-sound").addEventListener("click", () => sound.trial());
part("#hush").addEventListener("click", () => {
  hushedUntil = hushedUntil > performance.now() ? 0 : performance.now() + HUSH_MS;
});
onNamed((alarm, name) => send({ type: "acknowledge", alarm, name }));
followViewLinks(show);
// States drive the page. The timer is for when they stop; if it is throttled too, the frozen tone sounds.
setInterval(() => {
  link.watch();
  if (!link.isFresh || performance.now() - shownAt > 3 * LOOK_EVERY_MS) show();
}, LOOK_EVERY_MS);
requestAnimationFrame(drawFrame);

// Lays the ward's beds out: monitored ones as tiles that fill the screen, and the others in a row.

import { whose } from "./station-alarms.js";
import { arrange, leadTo, mark, part, say, write } from "./station-page.js";
import { Tile } from "./station-tile.js";

/** A trace wants a tile about this much wider than high. */
const TILE_SHAPE = 2.8;
const LEAST_TILE_PX = 250;
const ROOMY_TILE_PX = 190;

/** @type {Map<string, Tile>} */
const tiles = new Map();
/** @type {Map<string, HTMLElement>} */
const chips = new Map();
const [grid, row] = [part("#tiles"), part("#unmonitored")];

/** @param {string} bed */
export function tileOf(bed) {
  const tile = tiles.get(bed) ?? new Tile(bed);
  tiles.set(bed, tile);
  return tile;
}

export function allTiles() {
  return [...tiles.values()];
}

/** @param {import("./station-link.js").Bed} bed */
function chipOf(bed) {
  const chip = chips.get(bed.bed) ?? document.createElement("a");
  const label = `${say("bed", bed.bed)}: ${whose(bed)}`;
  chips.set(bed.bed, chip);
  write(chip, bed.bed);
  leadTo(chip, bed.bed);
  mark(chip, "title", label);
  mark(chip, "aria-label", label);
  chip.classList.toggle("occupied", bed.clash || bed.patient !== null);
  return chip;
}

/**
 * The number of columns that gives the largest tiles of a good shape.
 * @param {number} count
 */
function columnsFor(count) {
  const size = (/** @type {number} */ columns) =>
    Math.min(grid.clientWidth / columns / TILE_SHAPE, grid.clientHeight / Math.ceil(count / columns));
  let best = 1;
  for (let columns = 2; columns <= Math.min(count, grid.clientWidth / LEAST_TILE_PX); columns++) {
    if (size(columns) > size(best)) best = columns;
  }
  return best;
}

/**
 * @param {import("./station-link.js").State} state
 * @param {boolean} isFresh
 * @param {string} chosen the bed whose view is open, or ""
 * @returns {number} how many beds send to this server
 */
export function showField({ beds, now }, isFresh, chosen) {
  const watched = beds.filter((bed) => bed.link !== "none" || bed.alarms.length > 0);
  const others = watched.filter((bed) => bed.bed !== chosen);
  const unwatched = beds.filter((bed) => !watched.includes(bed));
  const elementOf = (/** @type {{bed: string}} */ { bed }) => tileOf(bed).element;
  arrange(part("#chosen-tile"), beds.filter((bed) => bed.bed === chosen).map(elementOf));
  arrange(grid, others.map(elementOf));
  arrange(row, [part("#unmonitored-label"), ...unwatched.map(chipOf)]);
  grid.hidden = others.length === 0;
  row.hidden = unwatched.length === 0;
  part("#no-tiles").hidden = !isFresh || watched.length > 0 || chosen !== "";
  const columns = columnsFor(others.length);
  grid.style.setProperty("--columns", String(columns));
  const mostAlarms = grid.clientHeight / Math.ceil(others.length / columns) < ROOMY_TILE_PX ? 1 : 3;
  for (const bed of beds) {
    tileOf(bed.bed).show(bed, { nowMs: now, isFresh, mostAlarms: bed.bed === chosen ? Infinity : mostAlarms });
  }
  return beds.filter((bed) => bed.link === "live").length;
}

// The station's frame as the server wrote it: its elements and its wording.

/**
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {HTMLElement}
 */
export function part(selector, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return found;
}

export const station = part("#station");
export const ward = station.dataset.ward ?? "";
/** @type {Record<string, string>} */
const words = JSON.parse(station.dataset.words ?? "{}");
const clock = new Intl.DateTimeFormat("en-GB", { timeStyle: "medium", timeZone: station.dataset.zone });
const day = new Intl.DateTimeFormat(document.documentElement.lang, {
  day: "numeric",
  month: "short",
  timeZone: station.dataset.zone,
});

/**
 * An alarm that this page has no word for, from a newer server, is shown by its code.
 * @param {string} key
 * @param {string | number} value
 */
export function say(key, value = "") {
  return (words[key] ?? key).replace("{n}", () => String(value));
}

/**
 * In the hospital's time zone, and with its day unless that is today.
 * @param {number} atMs
 * @param {number} nowMs
 */
export function timeOf(atMs, nowMs = atMs) {
  return day.format(atMs) === day.format(nowMs) ? clock.format(atMs) : `${day.format(atMs)} ${clock.format(atMs)}`;
}

/** @param {string} id of a template */
export function copyOf(id) {
  const template = /** @type {HTMLTemplateElement} */ (part(`template#${id}`));
  return /** @type {HTMLElement} */ (document.importNode(part("*", template.content), true));
}

/**
 * Leaves unchanged text alone, or a screen reader would say it again.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {HTMLElement} element
 * @param {string} name
 * @param {string | null} value null for none
 */
export function mark(element, name, value) {
  if (value === null) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/**
 * Makes these the children, moving as few as it can: a moved element loses the keyboard's focus.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children
 */
export function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.some((kept) => kept === child)) child.remove();
  children.forEach((child, at) => parent.children[at] === child || parent.insertBefore(child, parent.children[at] ?? null));
}

/** @param {string} bed or "" for all beds */
export function addressOf(bed) {
  return `/monitor/${[ward, bed].filter(Boolean).map(encodeURIComponent).join("/")}`;
}

/**
 * Makes a link open a view within the page.
 * @param {HTMLElement} link
 * @param {string} bed
 */
export function leadTo(link, bed) {
  mark(link, "href", addressOf(bed));
  mark(link, "data-view", bed);
}

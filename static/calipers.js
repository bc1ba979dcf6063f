// Dragging across a trace measures time and voltage between two points.

const SVG = "http://www.w3.org/2000/svg";

/** @type {SVGGElement | null} */
let shown = null;

/**
 * The pointer's place on the paper, in millimetres.
 * @param {SVGSVGElement} paper
 * @param {PointerEvent} event
 * @returns {DOMPoint}
 */
function onPaper(paper, event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(paper.getScreenCTM()?.inverse());
}

/**
 * @param {SVGSVGElement} paper
 * @param {DOMPoint} from
 * @param {DOMPoint} to
 * @returns {string}
 */
function measure(paper, from, to) {
  const ms = (Math.abs(to.x - from.x) / Number(paper.dataset.speed)) * 1000;
  const mv = (from.y - to.y) / Number(paper.dataset.gain);
  // Shorter than this, it is a wave and not the interval between two beats.
  const rate = ms >= 200 ? ` · ${Math.round(60000 / ms)}/min` : "";
  return `${Math.round(ms)} ms${rate} · ${mv.toFixed(2)} mV`;
}

/**
 * @param {SVGSVGElement} paper
 * @param {DOMPoint} from
 * @param {DOMPoint} to
 * @returns {void}
 */
function draw(paper, from, to) {
  const { width, height } = paper.viewBox.baseVal;
  const legs = document.createElementNS(SVG, "path");
  legs.setAttribute("d", `M${from.x} 13V${height}M${to.x} 13V${height}M${from.x} ${from.y}H${to.x}V${to.y}h2h-4`);
  const label = document.createElementNS(SVG, "text");
  const fitsRight = Math.max(from.x, to.x) < width - 70;
  label.setAttribute("x", String(fitsRight ? Math.max(from.x, to.x) + 2 : Math.min(from.x, to.x) - 2));
  label.setAttribute("y", "18");
  label.setAttribute("text-anchor", fitsRight ? "start" : "end");
  label.textContent = measure(paper, from, to);
  shown?.remove();
  shown = paper.appendChild(document.createElementNS(SVG, "g"));
  shown.classList.add("calipers");
  shown.append(legs, label);
  document.getElementById("calipers")?.replaceChildren(label.textContent);
}

for (const paper of document.querySelectorAll("svg.paper")) {
  if (!(paper instanceof SVGSVGElement)) continue;
  /** @type {DOMPoint | null} */
  let from = null;
  paper.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || (event.target instanceof Element && event.target.closest("a"))) return;
    event.preventDefault();
    shown?.remove();
    from = onPaper(paper, event);
    paper.setPointerCapture(event.pointerId);
  });
  paper.addEventListener("pointermove", (event) => {
    if (from) draw(paper, from, onPaper(paper, event));
  });
  paper.addEventListener("lostpointercapture", () => {
    from = null;
  });
}

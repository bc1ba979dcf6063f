// Shows a form one list at a time.

/** @param {Element} item */
const under = (item) => [...item.querySelectorAll(":scope > .items > .item")];
/** @param {Element} item */
const labelOf = (item) => item.querySelector(".item-label")?.textContent ?? "";
/** @param {Element} item */
const hintOf = (item) => item.querySelector(":scope > label > .hint")?.textContent ?? "";
/** @param {Element} item */
const isTick = (item) => item.matches(".item-finding, .item-normal");
/** @param {Element} item */
const isAnswered = (item) => [...item.querySelectorAll("input")].some((field) => field.type === "checkbox" ? field.checked : field.value);

/**
 * @param {Element} item
 * @returns {HTMLInputElement | null} None for a heading.
 */
function fieldOf(item) {
  return item.querySelector(":scope > label > input");
}

/**
 * What can be chosen under an item. Where there would be only values, each is asked for in turn instead.
 * @param {Element} item
 */
function choices(item) {
  const answers = under(item).filter(fieldOf);
  return answers.some(isTick) || item.matches(".item-one") ? answers : [];
}

/**
 * A normal answer is always 0, and the others count from 1.
 * @param {Element[]} items
 * @returns {string[]}
 */
function digits(items) {
  const normal = items.findIndex((item) => item.matches(".item-normal"));
  let next = 0;
  return items.map((_, index) => (index === normal ? "0" : ++next < 10 ? String(next) : ""));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} content
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, properties, ...content) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...content);
  return made;
}

export class Dialogue {
  /**
   * @param {HTMLElement} tree The whole form.
   * @param {HTMLElement} panel
   * @param {HTMLElement | null} save None in practice.
   */
  constructor(tree, panel, save) {
    this.tree = tree;
    this.panel = panel;
    this.save = save;
    /** @type {Set<Element>} Values that were chosen from a list, and are still to be typed. */
    this.wanted = new Set();
    /** @type {Element | undefined} None after the last list. */
    this.current = this.steps()[0];
    panel.addEventListener("keydown", (event) => this.press(event));
  }

  /**
   * The lists and values that the answers so far leave open, in order.
   * @param {Element[]} items
   * @returns {Element[]}
   */
  steps(items = [...this.tree.children]) {
    return items.flatMap((item) => {
      if (fieldOf(item) && !isTick(item)) return [item];
      const listed = choices(item);
      const isClosed = listed.some((choice) => choice.matches(".item-normal") && isAnswered(choice));
      const open = under(item).filter((next) => this.isChosen(next) || !isClosed && !listed.includes(next));
      return [...(listed.length ? [item] : []), ...this.steps(open)];
    });
  }

  /** @param {Element} item */
  isChosen(item) {
    return isAnswered(item) || this.wanted.has(item);
  }

  /** @param {Element} field */
  goTo(field) {
    this.current = this.steps().find((step) => choices(step).some((choice) => fieldOf(choice) === field)) ?? field.closest(".item") ?? undefined;
    this.draw();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    const { current } = this;
    const typed = event.target instanceof HTMLInputElement && event.target.type === "text" ? event.target : null;
    const steps = this.steps();
    const at = current ? steps.indexOf(current) : steps.length;
    const listed = current ? choices(current) : [];
    const chosen = typed ? undefined : listed[digits(listed).indexOf(event.key)];
    if (event.key === "Enter" && !current) {
      // A key that is held down must not run on into saving.
      if (!event.repeat) this.save?.click();
    } else if (event.key === "Enter") this.current = steps[at + 1];
    else if (event.key === "Backspace" && !typed?.value && !(typed && event.repeat)) this.current = steps[Math.max(at - 1, 0)];
    else if (event.key === "PageDown") this.current = steps.slice(at).find((step) => step.closest("#tree > *") !== current?.closest("#tree > *"));
    else if (event.key === "End" && !typed?.value) this.current = undefined;
    else if (chosen) this.choose(chosen);
    else return this.moveFocus(event);
    event.preventDefault();
    this.draw();
  }

  /** @param {KeyboardEvent} event */
  moveFocus(event) {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    const boxes = [...this.panel.querySelectorAll("input")];
    boxes[boxes.findIndex((box) => box === event.target) + by]?.focus();
    event.preventDefault();
  }

  /** @param {Element} item */
  choose(item) {
    const field = fieldOf(item);
    const isChosen = !this.isChosen(item);
    if (!field) return;
    if (this.current?.matches(".item-one")) under(this.current).forEach((rival) => this.wanted.delete(rival));
    if (isTick(item)) field.checked = isChosen;
    else if (isChosen) this.wanted.add(item);
    else {
      this.wanted.delete(item);
      field.value = "";
    }
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** @param {number} [focused] The choice that keeps the focus. */
  draw(focused) {
    // Its branch may have been closed on the whole form meanwhile.
    if (this.current && !this.steps().includes(this.current)) this.current = this.steps()[0];
    const { current, panel } = this;
    const above = [...this.tree.querySelectorAll(".item")].filter((item) => current && item !== current && item.contains(current));
    const question = element("h2", { id: "question" }, current ? labelOf(current) : (panel.dataset.end ?? ""));
    panel.replaceChildren(element("p", { className: "quiet" }, above.map(labelOf).join(" › ")), question);
    const field = current && !isTick(current) && fieldOf(current);
    if (current && field) return this.ask(current, field);
    const listed = current ? choices(current) : [];
    const keys = digits(listed);
    const boxes = listed.map((item, index) => {
      const box = element("input", { type: "checkbox", checked: this.isChosen(item) });
      box.addEventListener("change", () => {
        this.choose(item);
        this.draw(index);
      });
      const hint = element("small", { className: "hint" }, hintOf(item));
      panel.append(element("label", {}, element("kbd", {}, keys[index] ?? ""), box, element("span", {}, labelOf(item), " ", hint)));
      return box;
    });
    (boxes[focused ?? -1] ?? panel).focus();
  }

  /**
   * @param {Element} item
   * @param {HTMLInputElement} field
   */
  ask(item, field) {
    const input = element("input", { type: "text", value: field.value, maxLength: field.maxLength, ariaLabel: labelOf(item) });
    input.addEventListener("input", () => {
      field.value = input.value;
      // An emptied value keeps its place among the steps.
      this.wanted.add(item);
      field.dispatchEvent(new Event("input", { bubbles: true }));
    });
    this.panel.append(element("p", {}, input, " ", hintOf(item)));
    input.focus();
  }
}

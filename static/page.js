// What every page does: the key / leads to the search for a patient, and a table that scrolls can be reached by Tab.

document.addEventListener("keydown", (event) => {
  const isTyping = event.target instanceof Element && event.target.closest("textarea, select, input, dialog");
  const seek = document.getElementById("patient-search");
  if (!seek || event.key !== "/" || event.ctrlKey || event.metaKey || event.defaultPrevented || isTyping) return;
  event.preventDefault();
  seek.focus();
});

const sizes = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
  }
});
document.querySelectorAll(".scroll").forEach((box) => sizes.observe(box));

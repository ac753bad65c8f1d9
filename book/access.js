// Lets a keyboard reach two things that mdBook leaves to the mouse.
{
  const toggle = document.getElementById("mdbook-sidebar-toggle");
  toggle?.setAttribute("role", "button");
  toggle?.setAttribute("tabindex", "0");
  toggle?.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    toggle.click();
  });

  // A box that scrolls sideways takes the focus, and then the arrow keys must not turn the page.
  const boxes = "pre > code, .katex-display, .table-wrapper, .scroll";
  const isWide = (/** @type {Element} */ box) => box.scrollWidth > box.clientWidth;
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) if (isWide(target)) target.setAttribute("tabindex", "0");
  });
  document.fonts.ready.then(() => {
    for (const box of document.querySelectorAll(boxes)) observer.observe(box);
  });
  document.querySelector("main")?.addEventListener("keydown", (event) => {
    const box = event.target instanceof Element && event.target.closest(boxes);
    if (box && isWide(box) && event.key.startsWith("Arrow")) event.stopPropagation();
  });
}

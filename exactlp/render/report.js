"use strict";
// Without this script every step is on the page. With it, one shows at a time.
(() => {
  const steps = [...document.querySelectorAll(".step")];
  if (!steps.length) return;
  const previous = document.getElementById("previous");
  const next = document.getElementById("next");
  let current = 0;

  function show(index) {
    current = Math.max(0, Math.min(steps.length - 1, index));
    steps.forEach((step, k) => {
      step.classList.toggle("current", k === current);
      document.getElementById(`stop-${k}`)?.classList.toggle("current", k === current);
    });
    document.getElementById("position").textContent = `${current + 1} of ${steps.length}`;
    previous.disabled = current === 0;
    next.disabled = current === steps.length - 1;
  }

  previous.addEventListener("click", () => show(current - 1));
  next.addEventListener("click", () => show(current + 1));
  document.addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move && !event.altKey && !event.ctrlKey && !event.metaKey) show(current + move);
  });
  document.documentElement.classList.add("stepping");
  document.querySelector(".controls").hidden = false;
  show(0);
})();

// Without scripts, and in print, the pages simply follow one another.
const pages = [...document.querySelectorAll("section")];
const [previous, choice, next] = ["#previous", "nav select", "#next"].map((s) => document.querySelector(s));

function show(wanted) {
  const k = Math.max(0, Math.min(pages.length - 1, wanted));
  pages.forEach((page, j) => page.classList.toggle("away", j !== k));
  choice.selectedIndex = k;
  previous.disabled = k === 0;
  next.disabled = k === pages.length - 1;
  scrollTo(0, 0);
}

previous.onclick = () => show(choice.selectedIndex - 1);
next.onclick = () => show(choice.selectedIndex + 1);
choice.onchange = () => show(choice.selectedIndex);
addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (step && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    show(choice.selectedIndex + step);
  }
});

// Paper has no folds, so they are all opened for printing.
let opened = [];
addEventListener("beforeprint", () => {
  opened = document.querySelectorAll("details:not([open])");
  opened.forEach((fold) => (fold.open = true));
});
addEventListener("afterprint", () => opened.forEach((fold) => (fold.open = false)));

document.querySelector("nav").hidden = false;
show(0);

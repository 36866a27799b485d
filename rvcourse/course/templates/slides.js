const stage = document.querySelector("main");
const slides = [...stage.querySelectorAll(":scope > section")];
const STEPS = { ArrowRight: 1, PageDown: 1, " ": 1, ArrowLeft: -1, PageUp: -1, Home: -Infinity, End: Infinity };
const SMALLEST_PERCENT = 65; // a slide that is still too long scrolls
let current = 0;

function fit() {
  stage.style.scale = Math.min(innerWidth / stage.offsetWidth, innerHeight / stage.offsetHeight);
  const slide = slides[current];
  for (let percent = 100; percent >= SMALLEST_PERCENT; percent -= 5) {
    slide.firstElementChild.style.zoom = percent / 100;
    if (slide.scrollHeight <= slide.clientHeight) break;
  }
}

function show(index) {
  current = Math.max(0, Math.min(slides.length - 1, index));
  slides.forEach((slide, i) => slide.classList.toggle("shown", i === current));
  slides[current].tabIndex = -1;
  slides[current].focus(); // so that the up and down keys scroll it
  document.getElementById("position").textContent = `${current + 1} / ${slides.length}`;
  history.replaceState(null, "", `#${current + 1}`);
  fit();
}

function showAddressed() {
  const target = document.getElementById(location.hash.slice(1));
  const holder = slides.findIndex((slide) => slide.contains(target));
  show(holder >= 0 ? holder : (parseInt(location.hash.slice(1), 10) || current + 1) - 1);
}

addEventListener("keydown", (event) => {
  if (event.key in STEPS && !(event.altKey || event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    show(current + STEPS[event.key]);
  }
});
document.getElementById("back").onclick = () => show(current - 1);
document.getElementById("forward").onclick = () => show(current + 1);
addEventListener("hashchange", showAddressed);
addEventListener("resize", fit);
addEventListener("toggle", fit, true); // an answer was unfolded
addEventListener("load", () => MathJax.startup.promise.then(fit));
showAddressed();

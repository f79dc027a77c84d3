// The page only shows what Python answers; session.py describes the questions. Models and links are untrusted, so they
// reach the page as text. Only the answers' `_html` parts are markup, and Python has escaped what is in those.
const $ = (selector) => document.querySelector(selector);
const site = await (await fetch("site.json")).json();
let walk = { model: "", moves: [], entering: null };
let certificate = "";

// Asking Python

let worker = null;
let settle = null; // ends the question that is under way

function ask(question) {
  if (settle) stop();
  $("#activity").textContent = worker ? "Working…" : "Loading Python…";
  worker ??= startWorker();
  worker.postMessage({ pyodide: site.pyodide, question: { moves: [], entering: null, ...question } });
  setBusy(true);
  return new Promise((resolve) => {
    settle = (answer) => {
      settle = null;
      setBusy(false);
      showError(answer.error);
      fill($("#warnings"), answer.warnings ?? [], (text) => element("li", `Warning: ${text}`));
      resolve(answer);
    };
  });
}

function startWorker() {
  const started = new Worker("worker.js", { type: "module" });
  started.onerror = () => stop("The page's worker could not start.");
  started.onmessage = ({ data }) => {
    if (data.progress) $("#activity").textContent = data.progress;
    else if (data.failure) stop(data.failure);
    else settle(data.answer);
  };
  return started;
}

function stop(error = "Stopped.") {
  worker.terminate();
  worker.onmessage = null;
  worker = null;
  settle?.({ error });
}

// Showing the answers

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function fill(parent, items, make) {
  parent.replaceChildren(...items.map(make));
}

function setBusy(busy) {
  if (busy) showError(null);
  $("#working").hidden = $("#stop").hidden = !busy;
  for (const control of document.querySelectorAll("button:not(#stop), select")) control.disabled = busy;
  $("#back").disabled = busy || (walk.moves.length === 0 && walk.entering === null);
}

function showError(message) {
  $("#error").hidden = !message;
  $("#error").textContent = message ? message[0].toUpperCase() + message.slice(1) : "";
}

function offer(group, choices, choose) {
  $(group).hidden = choices.length === 0;
  fill($(`${group} > .row`), choices, ([label, value]) => {
    const button = element("button", label);
    if (value === walk.entering) button.setAttribute("aria-pressed", "true");
    button.onclick = () => choose(value);
    return button;
  });
}

function showWalk(view) {
  const parts = { notation: "model", picture: "picture", state: "state", last: "last", ratios: "ratios" };
  for (const [id, key] of Object.entries(parts)) $(`#${id}`).innerHTML = view[`${key}_html`] ?? "";
  $("#standing").textContent = view.standing;
  $("#last-title").textContent = view.history.length ? `Last move: ${view.history.at(-1)}` : "No move yet";
  fill($("#history"), view.history, (title) => element("li", title));
  offer("#sources", view.sources, move);
  offer("#entering", view.entering, (entering) => go({ ...walk, entering }));
  offer("#leaving", view.leaving ?? [], move);
  $("#link").hidden = true;
  $("#walk").hidden = false;
  setBusy(false);
}

function download(name, text, type) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// The student's actions

async function go(wanted) {
  const focused = $("#moves").contains(document.activeElement);
  $("#answer").hidden = true;
  const view = await ask({ ask: "walk", ...wanted });
  if (!view.moves) {
    if (wanted.model !== walk.model) {
      $("#walk").hidden = true;
      $("#editor").open = true;
    }
    return;
  }
  walk = { model: wanted.model, moves: view.moves, entering: view.leaving ? wanted.entering : null };
  history.replaceState(null, "", `#${new URLSearchParams({ model: walk.model, moves: walk.moves.join("-") })}`);
  showWalk(view);
  const next = $("#leaving button") ?? $("#entering button") ?? $("#sources button") ?? $("#back");
  if (focused) next.focus({ preventScroll: true });
}

function move(made) {
  return go({ ...walk, moves: [...walk.moves, made], entering: made.startsWith("p") ? walk.entering : null });
}

function start(model, moves = []) {
  $("#model").value = model;
  $("#examples").value = Object.keys(site.models).find((title) => site.models[title] === model) ?? "";
  return go({ model, moves, entering: null });
}

function openLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  return start(link.get("model") ?? Object.values(site.models)[0], link.get("moves")?.split("-").filter(Boolean));
}

$("#examples").append(...Object.keys(site.models).map((title) => element("option", title)));
$("#examples").onchange = ({ target }) => (target.value ? start(site.models[target.value]) : ($("#editor").open = true));
$("#model").oninput = () => {
  $("#examples").value = "";
  $("#answer").hidden = true;
};
$("#start").onclick = () => start($("#model").value);
$("#stop").onclick = () => stop();
$("#back").onclick = () => {
  const moves = walk.entering === null ? walk.moves.slice(0, -1) : walk.moves;
  go({ ...walk, moves, entering: null });
};
$("#certificate").onclick = () => download("certificate.vipr", certificate, "text/plain");
$("#solve").onclick = async () => {
  const model = $("#model").value;
  $("#answer").hidden = true;
  if (model !== walk.model) $("#walk").hidden = true;
  const answer = await ask({ ask: "solve", model });
  if (answer.error || model !== $("#model").value) return;
  certificate = answer.certificate;
  $("#result").innerHTML = answer.result_html;
  $("#answer").hidden = false;
};
$("#handout").onclick = async () => {
  const { handout } = await ask({ ask: "handout", ...walk });
  if (handout) download("walk.html", handout, "text/html");
};
$("#share").onclick = () => {
  Object.assign($("#link"), { value: location.href, hidden: false }).select();
  navigator.clipboard?.writeText(location.href).catch(() => {}); // the link is on show if copying is not allowed
};
addEventListener("hashchange", openLink);
openLink();

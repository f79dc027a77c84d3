// The page only shows what Python replies; session.py describes the requests. Models and links are untrusted, so they
// reach the page as text. Only the replies' `_html` parts are markup, and Python has escaped what is in those.
const $ = (selector) => document.querySelector(selector);
const site = await (await fetch("site.json")).json();
let walk = { model: "", moves: [], answers: [], classic: false, practice: false };
let certificate = "";

// Asking Python

let worker = null;
let settle = null; // ends the request that is under way

function ask(request) {
  if (settle) stop();
  $("#activity").textContent = worker ? "Working…" : "Loading Python…";
  worker ??= startWorker();
  worker.postMessage({ pyodide: site.pyodide, request });
  setBusy(true);
  return new Promise((resolve) => {
    settle = (reply) => {
      settle = null;
      setBusy(false);
      showError(reply.error);
      fill($("#warnings"), reply.warnings ?? [], (text) => element("li", { textContent: `Warning: ${text}` }));
      resolve(reply);
    };
  });
}

function startWorker() {
  const started = new Worker("worker.js", { type: "module" });
  started.onerror = () => stop("The page's worker could not start.");
  started.onmessage = ({ data }) => {
    if (data.progress) $("#activity").textContent = data.progress;
    else if (data.failure) stop(data.failure);
    else settle(data.reply);
  };
  return started;
}

function stop(error = "Stopped.") {
  worker.terminate();
  worker.onmessage = null;
  worker = null;
  settle?.({ error });
}

// Showing the replies

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function fill(parent, items, make) {
  parent.replaceChildren(...items.map(make));
}

function setBusy(busy) {
  if (busy) showError(null);
  $("#working").hidden = $("#stop").hidden = !busy;
  for (const control of document.querySelectorAll("button:not(#stop), select, #practice")) control.disabled = busy;
  $("#back").disabled = busy || walk.moves.length + walk.answers.length === 0;
}

function showError(message) {
  $("#error").hidden = !message;
  $("#error").textContent = message ? message[0].toUpperCase() + message.slice(1) : "";
  if (message) $("#error").scrollIntoView({ block: "nearest" });
}

function showReading(reply, open) {
  $("#reading").innerHTML = reply.reading_html ?? "";
  $("#read").hidden = !reply.reading_html;
  if (open !== undefined) $("#read").open = open;
}

function showQuestion(question) {
  const button = ({ key, label_html }) =>
    element("button", { value: key, innerHTML: label_html, onclick: () => answer([key]) });
  const group = ({ title, choices }) => {
    const row = element("div", { className: "row" }, ...choices.map(button));
    return element("fieldset", {}, element("legend", { textContent: title }), row);
  };
  const part = ({ blank, part_html }) =>
    blank
      ? element("input", { ariaLabel: blank, autocomplete: "off", autocapitalize: "off", spellcheck: false })
      : element("span", { innerHTML: part_html });
  $("#prompt").innerHTML = question?.prompt_html ?? "";
  $("#hint").innerHTML = question?.hint_html ?? "";
  fill($("#choices"), question?.groups ?? [], group);
  fill($("#blanks"), question?.form ?? [], part);
  $("#form").hidden = !question?.form.length;
  Object.assign($("#help"), { hidden: !(question && walk.practice), open: false });
}

function showWalk(view) {
  const parts = { notation: "model", picture: "picture", state: "state", last: "last" };
  for (const [id, key] of Object.entries(parts)) $(`#${id}`).innerHTML = view[`${key}_html`];
  $("#standing").textContent = view.standing;
  $("#last-title").textContent = view.history.length ? `Last move: ${view.history.at(-1)}` : "No move yet";
  fill($("#history"), view.history, (title) => element("li", { textContent: title }));
  showQuestion(view.question);
  $("#objection").replaceChildren();
  $("#link").hidden = true;
  $("#walk").hidden = false;
  setBusy(false);
}

function download(name, text, type) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// The student's actions

function accept(wanted, view) {
  const isNew = wanted.model !== walk.model;
  walk = { ...wanted, moves: view.moves, answers: view.answers };
  const link = new URLSearchParams({ model: walk.model, moves: walk.moves.join("-") });
  for (const flag of ["classic", "practice"]) if (walk[flag]) link.set(flag, "1");
  history.replaceState(null, "", `#${link}`);
  showReading(view, isNew ? $("#examples").value === "" && walk.moves.length === 0 : undefined);
  showWalk(view);
}

async function go(wanted) {
  $("#answer").hidden = true;
  const view = await ask({ ask: "walk", ...wanted });
  if (view.moves) accept(wanted, view);
  else if (wanted.model !== walk.model || wanted.classic !== walk.classic) {
    $("#walk").hidden = $("#read").hidden = true;
    $("#editor").open = true;
  } else $("#practice").checked = walk.practice;
  return view;
}

// A wrong answer leaves the question as it is, with what was typed, and is told why beneath it.
async function answer(given) {
  const wanted = { ...walk, answers: [...walk.answers, given] };
  const focused = document.activeElement;
  const view = await ask({ ask: "walk", ...wanted });
  if (view.objection_html) {
    $("#objection").innerHTML = view.objection_html;
    $("#objection").scrollIntoView({ block: "nearest" });
    focused.focus({ preventScroll: true });
  }
  if (!view.moves) return;
  accept(wanted, view);
  if (walk.practice) $("#objection").append(element("p", { className: "right", textContent: "✓ That was right." }));
  ($("#blanks input") ?? $("#choices button") ?? $("#back")).focus({ preventScroll: true });
  $("#standing").scrollIntoView({ block: "nearest" });
}

function start(model, moves = []) {
  $("#model").value = model;
  $("#examples").value = Object.keys(site.models).find((title) => site.models[title] === model) ?? "";
  return go({ model, moves, answers: [], classic: $("#method").value !== "", practice: $("#practice").checked });
}

function openLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  $("#method").value = link.has("classic") ? "classic" : "";
  $("#practice").checked = link.has("practice");
  return start(link.get("model") ?? Object.values(site.models)[0], link.get("moves")?.split("-").filter(Boolean));
}

$("#examples").append(...Object.keys(site.models).map((title) => element("option", { textContent: title })));
$("#examples").onchange = ({ target }) => (target.value ? start(site.models[target.value]) : ($("#editor").open = true));
$("#method").onchange = () => start($("#model").value);
$("#practice").onchange = ({ target }) => $("#walk").hidden || go({ ...walk, answers: [], practice: target.checked });
$("#model").oninput = () => {
  $("#examples").value = "";
  $("#answer").hidden = true;
};
$("#start").onclick = async () => {
  if ((await start($("#model").value)).moves) $("#editor").open = false;
};
$("#stop").onclick = () => stop();
$("#form").onsubmit = (event) => {
  event.preventDefault();
  answer([...document.querySelectorAll("#blanks input")].map((input) => input.value));
};
$("#back").onclick = () =>
  go(walk.answers.length ? { ...walk, answers: walk.answers.slice(0, -1) } : { ...walk, moves: walk.moves.slice(0, -1) });
$("#certificate").onclick = () => download("certificate.vipr", certificate, "text/plain");
$("#solve").onclick = async () => {
  const model = $("#model").value;
  $("#answer").hidden = true;
  if (model !== walk.model) $("#walk").hidden = $("#read").hidden = true;
  const reply = await ask({ ask: "solve", model });
  if (reply.error || model !== $("#model").value) return;
  certificate = reply.certificate;
  showReading(reply, true);
  $("#result").innerHTML = reply.result_html;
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

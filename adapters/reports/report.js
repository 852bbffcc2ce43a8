"use strict";
// Unpacks what report_data.py packed. A model's text reaches the page only as text nodes.
const data = JSON.parse(document.getElementById("data").textContent);
const PAGE = 200;
const MOST_PRINTED = 300; // rows; the schedule holds them all
const WORST = 5;
const WORDS = ["check", "code", "grade", "shown", "storey", "place", "clause", "combination", "reason", "fix", "requires"];
const PARTS = ["doubts", "warnings", "unverified", "inputs", "steps", "sketches", "comparisons", "tables"];
const $ = (selector) => document.querySelector(selector);
const texts = (list) => data.lists[list].map((i) => data.texts[i]);
const spaced = (name) => name.replaceAll("_", " ");
const collator = new Intl.Collator(undefined, { numeric: true });

const results = data.results.map(([element, ratio, ...rest], order) => {
  const [id, mark, name] = data.elements[element];
  const result = { order, ratio, element, id, mark, name };
  WORDS.forEach((key, i) => (result[key] = data.texts[rest[i]]));
  PARTS.forEach((key, i) => (result[key] = rest[WORDS.length + i]));
  result.status = result.grade === "warn" ? "pass" : result.grade;
  return result;
});

function make(spec, ...children) {
  const [tag, ...classes] = spec.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes);
  for (const child of children.flat()) if (child) node.append(child);
  return node;
}

function grid(headings, rows) {
  const cell = (value) => make(/^-?[\d.]+(e[+-]\d+)?$/.test(value) ? "td.number" : "td", value);
  const body = make("tbody", rows.map((row) => make("tr", row.map(cell))));
  const head = headings.map((h, i) => make(body.rows[0]?.cells[i]?.className ? "th.number" : "th", h));
  return make("div.scroll", make("table", make("thead", make("tr", head)), body));
}

const badge = (result) => make(`span.badge.${result.grade}`, spaced(result.status));
const list = (title, items) => (items.length ? [make("h3", title), make("ul", items.map((i) => make("li", i)))] : []);
const schedule = ([, note, headings, rows]) => [make("p.hint", note), grid(headings, rows.map(texts))];

// The working of one result

// By the number of each question that the result rests on: what it means for this element.
function doubtsOf(result) {
  const [flat, said] = [data.lists[result.doubts], new Map()];
  for (let i = 0; i < flat.length; i += 2) said.set(flat[i], [...(said.get(flat[i]) ?? []), data.texts[flat[i + 1]]]);
  return said;
}

const GREEK = { alpha: "α", beta: "β", gamma: "γ", delta: "δ", eta: "η", theta: "θ", lambda: "λ", mu: "μ", nu: "ν" };
Object.assign(GREEK, { rho: "ρ", sigma: "σ", tau: "τ", phi: "φ", psi: "ψ", omega: "ω" });
const greek = (formula) => formula.replace(/[A-Za-z]+/g, (word) => (Object.hasOwn(GREEK, word) ? GREEK[word] : word));

function steps(packed) {
  const flat = data.lists[packed];
  const rows = [];
  for (let i = 0; i < flat.length; ) {
    const [symbol, unit, formula, pieces, clause] = data.forms[flat[i++]];
    const value = data.texts[flat[i++]];
    const operand = () => data.texts[flat[i++]].replace(/^-.*/, "($&)");
    const numbers = pieces.length > 1 ? " = " + pieces.reduce((line, piece) => line + operand() + piece) : "";
    const line = [make("b", greek(symbol)), formula && ` = ${greek(formula)}${numbers}`, " = "];
    rows.push(make("tr", make("td", line, make("b", `${value} ${unit}`)), make("td", clause)));
  }
  return make("table.steps", make("tbody", rows));
}

function sketch([title, svg]) {
  const figure = make("figure", make("figcaption", data.texts[title]));
  figure.insertAdjacentHTML("beforeend", data.texts[svg]); // our own markup, with its labels escaped
  return figure;
}

function working(r) {
  const flat = texts(r.inputs);
  const inputs = Array.from({ length: flat.length / 4 }, (_, i) => flat.slice(4 * i, 4 * i + 4).map((t) => t + " "));
  const doubts = [...doubtsOf(r)].sort(([a], [b]) => a - b);
  const facts = [r.name !== r.mark && r.name, r.id, r.storey, r.place && `at ${data.marks[r.place] ?? r.place}`];
  const basis = [r.clause && `clause ${r.clause}`, r.combination && `combination ${r.combination}`].filter(Boolean);
  return make(
    `article.${r.grade}`,
    make("h2", `${r.mark}: ${spaced(r.check)}${r.code && ", " + r.code}`),
    make("p.hint", facts.filter(Boolean).join(" · ")),
    make("p", badge(r), r.ratio !== null && make("b", ` ${r.shown}`), basis.map((part) => ` · ${part}`)),
    r.reason && make("p", r.reason),
    r.requires && make("p.fix", make("b", "Requires: "), r.requires),
    r.fix && make("p.fix", make("b", "Fix: "), r.fix),
    list("Open questions", doubts.map(([number, said]) => [questionLink(number), make("small", said.join(" "))])),
    list("Warnings", texts(r.warnings)),
    make("div.sketches", r.sketches.map(sketch)),
    inputs.length ? [make("h3", "Inputs"), grid(["Input", "Value", "From", "Note"], inputs)] : [],
    data.lists[r.steps].length ? [make("h3", "Working"), steps(r.steps)] : [],
    r.tables.flatMap((table) => [make("h3", table[0]), ...schedule(table)]),
    r.comparisons.flatMap(([title, packed, notes]) => [
      make("h3", `${title} (does not decide the status)`),
      ...texts(notes).map((note) => make("p.hint", note)),
      steps(packed),
    ]),
    list("Unverified against the printed standard", texts(r.unverified)),
  );
}

function open(result) {
  const dialog = $("#working");
  const same = results.filter((r) => r.id === result.id);
  const siblings = same.length > 40 ? same.filter((r) => r.place === result.place) : same;
  const storeys = new Set(siblings.map((r) => r.storey)).size > 1;
  const tabs = siblings.map((r) => {
    const title = `${spaced(r.check)} ${r.code} ${r.shown}${storeys ? ", " + r.storey : ""}`;
    const tab = make("button", make(`i.swatch.${r.grade}`), title);
    tab.toggleAttribute("aria-current", r === result);
    tab.onclick = () => open(r);
    return tab;
  });
  const close = make("button.close", "Close");
  close.onclick = () => dialog.close();
  dialog.replaceChildren(make("div.tabs", tabs, close), working(result));
  if (!dialog.open) dialog.showModal();
  dialog.querySelector("[aria-current]").focus();
}

// The table

const FILTERS = ["status", "check", "code", "storey"];
const view = { key: "order", sign: 1, limit: PAGE, rows: results };

function row(r) {
  const said = [r.reason, r.requires && `Requires ${r.requires}.`].filter(Boolean).join(" ");
  const line = make(
    "tr",
    make("td", badge(r)),
    make("td.number", r.shown),
    make("td", make("b", r.mark), r.name !== r.mark && make("small", r.name || r.id)),
    [r.storey, spaced(r.check), r.code, said].map((text) => make("td", text)),
  );
  line.tabIndex = 0;
  line.onclick = () => open(r);
  line.onkeyup = (event) => event.key === "Enter" && open(r);
  return line;
}

function compare(a, b) {
  const [x, y] = [a[view.key], b[view.key]];
  if (x === null || y === null) return (x === null) - (y === null); // no ratio: last, whichever way it is sorted
  return view.sign * (typeof x === "number" ? x - y : collator.compare(x, y));
}

function refresh(limit = PAGE) {
  const wanted = $("#search").value.trim().toLowerCase();
  const chosen = FILTERS.map((key) => [key, $("#" + key).value]).filter(([, value]) => value);
  const question = $("#question").value;
  const mentions = (r) => !wanted || `${r.mark}\n${r.name}\n${r.id}\n${r.reason}`.toLowerCase().includes(wanted);
  const waits = (r) => !question || doubtsOf(r).has(+question);
  view.rows = results.filter((r) => chosen.every(([key, value]) => r[key] === value) && mentions(r) && waits(r));
  view.rows.sort(compare);
  view.limit = limit;
  $("#table tbody").replaceWith(make("tbody", view.rows.slice(0, limit).map(row)));
  const filters = [...chosen.map(([, value]) => spaced(value)), question && `question ${+question + 1}`, wanted]
    .filter(Boolean)
    .join(", ");
  $("#count").textContent = `${view.rows.length} of ${results.length} results${filters && ` (${filters})`}`;
  if (view.rows.length > limit) $("#count").append(`. The first ${limit} are listed here, and all in schedule.csv.`);
  $("#more").hidden = view.rows.length <= limit;
}

function listOnly(filters) {
  for (const key of [...FILTERS, "question", "search"]) $("#" + key).value = filters[key] ?? "";
  refresh();
  $("#results").scrollIntoView();
}

for (const key of FILTERS) {
  const values = [...new Set(results.map((r) => r[key]))].filter(Boolean).sort(collator.compare);
  $("#" + key).append(...values.map((value) => new Option(key === "storey" ? value : spaced(value), value)));
}
$("#filters").oninput = () => refresh();
$("#filters").onsubmit = (event) => event.preventDefault();
$("#more").onclick = () => refresh(view.limit + 5 * PAGE);
for (const heading of document.querySelectorAll("#table th")) {
  heading.onclick = () => {
    const key = heading.dataset.sort;
    view.sign = view.key === key ? -view.sign : key === "ratio" ? -1 : 1;
    view.key = key;
    $("#table [aria-sort]").removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", view.sign > 0 ? "ascending" : "descending");
    refresh();
  };
}
for (const part of document.querySelectorAll("#overview tbody tr, [data-status]")) {
  part.onclick = () => listOnly(part.dataset);
}
// The questions come first, but must not hide what fails.
const worst = [];
for (const r of results) {
  if (r.status === "fail" && worst.length < WORST && !worst.some((other) => other.id === r.id)) worst.push(r);
}
for (const r of worst) {
  const button = make("button", `${r.mark}: ${spaced(r.check)} ${r.ratio > 1 ? r.shown : "fails"}`);
  button.onclick = () => open(r);
  $("#worst").append(r === worst[0] ? "Worst failures: " : " ", button);
}
$("#working").onclick = (event) => event.target === event.currentTarget && event.target.close();
refresh();

// The plans

function explorable(svg) {
  const [whole, box] = [(svg.dataset.whole ??= svg.getAttribute("viewBox")), svg.viewBox.baseVal];
  svg.setAttribute("viewBox", whole);
  let dragged = 0;
  svg.onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    const k = event.deltaY > 0 ? 1.25 : 0.8;
    const next = [at.x + (box.x - at.x) * k, at.y + (box.y - at.y) * k, box.width * k, box.height * k];
    svg.setAttribute("viewBox", next.join(" "));
  };
  svg.onpointerdown = () => (dragged = 0);
  svg.onpointermove = (event) => {
    if (event.buttons !== 1 || event.pointerType !== "mouse") return;
    const scale = svg.getScreenCTM().a;
    dragged += Math.hypot(event.movementX, event.movementY);
    box.x -= event.movementX / scale;
    box.y -= event.movementY / scale;
  };
  svg.ondblclick = () => svg.setAttribute("viewBox", whole);
  svg.onclick = (event) => {
    const callout = event.target.closest(".callout");
    if (callout && dragged < 5) open(results[callout.dataset.result]);
  };
  return svg;
}
document.querySelectorAll(".plan svg").forEach(explorable);

// Long lists are built when they are opened, or printed

const unbuilt = new Map();
function build(details) {
  if (unbuilt.has(details)) details.append(...unbuilt.get(details)());
  unbuilt.delete(details);
}
function later(details, content) {
  unbuilt.set(details, content);
  details.ontoggle = () => build(details);
  return details;
}
for (const table of data.tables) {
  $("#loads").append(later(make("details", make("summary", table[0])), () => schedule(table)));
}
if (data.skipped.length) later($("#skipped"), () => [grid(["Mark", "Name", "Id", "Reason"], data.skipped)]);

let restore = () => {};
window.onbeforeprint = () => {
  const [limit, closed] = [view.limit, [...document.querySelectorAll("details:not([open], .screen)")]];
  closed.forEach((details) => (build(details), (details.open = true)));
  refresh($("#printed-working").firstChild ? Infinity : MOST_PRINTED);
  const workings = data.governing.map((number) => working(results[number]));
  $("#governing").replaceChildren(...(workings.length ? [make("h2", "Governing working of each kind of member")] : []), ...workings);
  restore = () => (closed.forEach((details) => (details.open = false)), refresh(limit));
};
window.onafterprint = () => {
  restore();
  $("#governing").replaceChildren();
  $("#printed-working").replaceChildren();
};
$("#print").onclick = () => window.print();
$("#print-working").onclick = () => {
  const count = view.rows.length;
  if (count > 100 && !confirm(`Print the working of all ${count} listed results? Filter the table for fewer.`)) return;
  $("#printed-working").replaceChildren(make("div", view.rows.map(working)));
  window.print();
};
// A page's margin takes its text from a style rule, and a model's name must stay text there too.
const footing = `@page { @bottom-left { content: "${CSS.escape(data.running)}"; font: 8pt Arial, sans-serif; } }`;
document.head.append(make("style", footing));

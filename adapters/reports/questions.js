
// The questions. This follows report.js in the page, and uses its helpers.

const MOST_MARKS = 16; // more would cover each other; pointing at an element still names it
const MARK_PIXELS = 12;
const questions = [...document.querySelectorAll(".question")];
const plans = [...document.querySelectorAll(".plan")];
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// The parts of a plan that show some of these elements, each with its element.
function partsOf(plan, elements) {
  const elementOf = (part) => +(part.dataset.element ?? results[part.dataset.result].element);
  const parts = [...plan.querySelectorAll("[data-element], .callout")].map((part) => [part, elementOf(part)]);
  return parts.filter(([, element]) => elements.has(element));
}

function svgNode(tag, text) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  node.textContent = text;
  return node;
}

// Shows in the figure a copy of a plan without its verdicts, on which only these elements are coloured.
function light(figure, plan, elements) {
  const svg = explorable(plan.querySelector("svg").cloneNode(true));
  const bodies = new Map();
  for (const [part, element] of partsOf(svg, elements)) {
    // A wall that is drawn in section has no outline but that of its results.
    const body = part.matches(".callout") ? part.querySelector(".r-status") : part;
    if (body && !bodies.has(element)) bodies.set(element, body);
  }
  svg.append(...[...bodies.values()].filter((body) => !body.matches(".r-slab, .r-concrete")));
  svg.querySelectorAll(".overlay, .callout").forEach((part) => part.remove());
  figure.replaceChildren(svg);
  const size = MARK_PIXELS / (svg.getScreenCTM()?.a || 1);
  for (const [element, body] of bodies) {
    const [id, mark, name] = data.elements[element];
    body.classList.add("lit");
    body.append(svgNode("title", [...new Set([mark, name, id])].filter(Boolean).join("\n")));
    if (bodies.size > MOST_MARKS) continue;
    const [box, label] = [body.getBBox(), svgNode("text", mark)];
    const small = box.height < 4 * size;
    const place = { x: box.x + box.width / 2, y: small ? box.y - size / 2 : box.y + box.height / 2 };
    Object.entries({ ...place, class: "mark", "font-size": size }).forEach((pair) => label.setAttribute(...pair));
    svg.append(label);
  }
}

function elementTable(number) {
  const particulars = data.particulars[number];
  const headings = ["Element", "Name and id", ...(Object.keys(particulars).length ? ["Particulars"] : [])];
  const row = (element) => {
    const [id, mark, name, storey] = data.elements[element];
    const said = [...new Set(particulars[element])].map((i) => data.texts[i]).join(" ");
    const cells = [[make("b", mark), make("small", data.texts[storey])], [name, make("small", id)], said];
    return cells.slice(0, headings.length);
  };
  const table = () => [grid(headings, data.questions[number].map(row))];
  return later(make("details.screen", make("summary", "List the elements")), table);
}

// Fills the pane beside the questions. It starts on the plan that has most of the elements.
function locate(number) {
  const elements = new Set(data.questions[number]);
  const holding = plans
    .map((plan) => ({ plan, held: new Set(partsOf(plan, elements).map(([, element]) => element)) }))
    .filter(({ held }) => held.size);
  const about = elements.size ? counted(elements.size, "element") : "the model as a whole";
  const where = holding.length ? `, in blue on ${counted(holding.length, "plan")}` : "";
  const pane = make("div", make("p", make("b", `Question ${number + 1}`), ` is about ${about}${where}.`));
  $("#where").replaceChildren(pane);
  if (holding.length) {
    const [figure, choice, sizes] = [make("figure"), make("select"), holding.map(({ held }) => held.size)];
    choice.append(...holding.map(({ plan, held }) => new Option(`${plan.firstChild.textContent} (${held.size})`)));
    choice.ariaLabel = "Plan";
    choice.selectedIndex = sizes.indexOf(Math.max(...sizes));
    choice.onchange = () => light(figure, holding[choice.selectedIndex].plan, elements);
    pane.append(choice, figure);
    choice.onchange();
  }
  const unplaced = elements.size - new Set(holding.flatMap(({ held }) => [...held])).size;
  if (unplaced) pane.append(make("p.hint", `${counted(unplaced, "element")} could not be drawn.`));
  if (elements.size) pane.append(elementTable(number));
}

// The page opens on the statuses, and a question lights up its elements once it is chosen.
function choose(number, lit = true) {
  questions.forEach((question, i) => (question.open = i === number));
  locate(number);
  building?.light(new Set(data.questions[number]), lit && data.questions[number].length > 0);
}

function questionLink(number) {
  const link = make("a", `${number + 1}. ${questions[number].querySelector(".text").textContent}`);
  link.href = `#${questions[number].id}`;
  link.onclick = () => {
    $("#working").close();
    choose(number);
  };
  return link;
}

async function copyKeys(keys, button) {
  try {
    await navigator.clipboard.writeText(keys.textContent + "\n");
    button.textContent = "Copied";
  } catch {
    getSelection().selectAllChildren(keys); // a page that is served without HTTPS has no clipboard
    button.textContent = document.execCommand("copy") ? "Copied" : "Selected: press Ctrl+C";
  }
  button.onblur = () => (button.textContent = "Copy the keys");
}

questions.forEach((question, number) => {
  question.querySelector("summary").onclick = (event) => {
    if (question.open) return;
    event.preventDefault();
    choose(number);
    question.scrollIntoView({ block: "nearest" });
  };
  question.querySelector(".list")?.addEventListener("click", () => listOnly({ question: number }));
  const copy = question.querySelector(".copy");
  copy?.addEventListener("click", () => copyKeys(question.querySelector("pre"), copy));
});
if (questions.length) choose(Math.max(0, questions.findIndex((question) => `#${question.id}` === location.hash)), false);

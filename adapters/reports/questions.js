
// The questions. This follows report.js in the page, and uses its helpers.

const questions = [...document.querySelectorAll(".question")];
const plans = [...document.querySelectorAll(".plan")];
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// The parts of a plan that show some of these elements, each with its element.
function partsOf(plan, elements) {
  const elementOf = (part) => +(part.dataset.element ?? results[part.dataset.result].element);
  const parts = [...plan.querySelectorAll("[data-element], .callout")].map((part) => [part, elementOf(part)]);
  return parts.filter(([, element]) => elements.has(element));
}

// A copy of a plan without its verdicts, on which only these elements are coloured and named.
function litPlan(plan, elements) {
  const svg = plan.querySelector("svg").cloneNode(true);
  const [lit, named] = [new Set(), new Set()];
  for (const [part, element] of partsOf(svg, elements)) {
    if (!part.matches(".callout")) part.classList.add("lit"), lit.add(element);
    else if (!named.has(element)) {
      named.add(element);
      part.classList.add("named");
      // A wall that is drawn in section has no outline but that of its results.
      if (!lit.has(element)) part.querySelectorAll(".r-status").forEach((path) => path.classList.add("lit"));
    }
  }
  svg.querySelectorAll(".overlay, .callout:not(.named)").forEach((part) => part.remove());
  return explorable(svg);
}

function locate(number) {
  const elements = new Set(data.questions[number]);
  const holding = plans
    .map((plan) => ({ plan, held: new Set(partsOf(plan, elements).map(([, element]) => element)) }))
    .filter(({ held }) => held.size);
  const [figure, storeys] = [make("figure"), make("select")];
  storeys.ariaLabel = "Plan";
  for (const { plan, held } of holding) storeys.add(new Option(`${plan.firstChild.textContent} (${held.size})`));
  storeys.onchange = () => figure.replaceChildren(litPlan(holding[storeys.selectedIndex].plan, elements));
  const sizes = holding.map(({ held }) => held.size);
  storeys.selectedIndex = sizes.indexOf(Math.max(...sizes));
  if (holding.length) storeys.onchange();
  const rows = () =>
    [...elements].map((i) => data.elements[i]).map(([id, mark, name, storey]) => [mark, name, data.texts[storey], id]);
  const names = later(make("details.screen", make("summary", "Their names and ids")), () => [
    grid(["Mark", "Name", "Storey", "Id"], rows()),
  ]);
  const unplaced = elements.size - new Set(holding.flatMap(({ held }) => [...held])).size;
  $("#where").replaceChildren(
    make(
      "div",
      make("p", make("b", `Question ${number + 1}`), ` is about ${elements.size ? counted(elements.size, "element") : "no one element"}`,
        holding.length ? [", in blue on ", holding.length > 1 ? `${holding.length} plans: ` : "", storeys].filter(Boolean) : "."),
      holding.length > 0 && figure,
      unplaced > 0 && make("p.hint", `No plan shows ${unplaced === elements.size ? (unplaced > 1 ? "them" : "it") : unplaced + " of them"}.`),
      elements.size > 0 && names,
    ),
  );
}

function choose(number) {
  questions.forEach((question, i) => (question.open = i === number));
  locate(number);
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
  question.querySelector(".copy")?.addEventListener("click", (event) => copyKeys(question.querySelector("pre"), event.target));
});
if (questions.length) choose(Math.max(0, questions.findIndex((question) => `#${question.id}` === location.hash)));

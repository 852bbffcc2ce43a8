
// Answering the questions in the page, one by one, and saving the project file that results.

const isTable = (value) => value !== null && typeof value === "object" && !Array.isArray(value) && !("$toml" in value);
const isTables = (value) => Array.isArray(value) && value.length > 0 && value.every(isTable);
const FIXED = new Set(["select", "kind", "amend", "confirmed"]); // they say what an answer is about
const answered = new Map(); // by the number of the question

// As `extends` lays one file over another.
function laidOver(base, more) {
  const keys = { ...base };
  for (const [key, value] of Object.entries(more)) {
    if (isTable(keys[key] ?? null) && isTable(value)) keys[key] = laidOver(keys[key], value);
    else keys[key] = isTables(keys[key]) && isTables(value) ? [...keys[key], ...value] : value;
  }
  return keys;
}

const tomlKey = (key) => (/^[\w-]+$/.test(key) ? key : tomlValue(key));

function tomlValue(value) {
  if (Array.isArray(value)) return `[${value.map(tomlValue).join(", ")}]`;
  if (isTable(value)) return `{ ${Object.entries(value).map(([key, part]) => `${tomlKey(key)} = ${tomlValue(part)}`).join(", ")} }`;
  return value?.$toml ?? JSON.stringify(value).replaceAll("\x7f", "\\u007f");
}

function tomlLines(keys, path = "") {
  const entries = Object.entries(keys);
  const nested = entries.filter(([, value]) => isTable(value) || isTables(value));
  const own = entries.filter((entry) => !nested.includes(entry)).map(([key, value]) => `${tomlKey(key)} = ${tomlValue(value)}`);
  return own.concat(
    nested.flatMap(([key, value]) => {
      const inner = path + tomlKey(key);
      return [value].flat().flatMap((table) => ["", isTable(value) ? `[${inner}]` : `[[${inner}]]`, ...tomlLines(table, `${inner}.`)]);
    }),
  );
}

// The values of an answer that can be changed. One that many overrides share is one field.
function fieldsOf(keys, fields = new Map(), path = []) {
  for (const [key, value] of Object.entries(keys)) {
    if (isTable(value) || isTables(value)) {
      for (const table of [value].flat()) fieldsOf(table, fields, [...path, table.kind && key === "override" ? table.kind : key]);
    } else if (!FIXED.has(key)) {
      const name = [...path, key].join(".");
      const id = `${name} ${JSON.stringify(value)}`;
      if (!fields.has(id)) fields.set(id, { name, key, value, tables: [] });
      fields.get(id).tables.push(keys);
    }
  }
  return fields;
}

// Where nothing was taken, the value is only an example: the field starts empty, and is left out if it stays so.
function inputFor({ value }, isExample) {
  const input = make("input");
  if (typeof value === "boolean") return Object.assign(input, { type: "checkbox", checked: value && !isExample });
  if (typeof value === "number") Object.assign(input, { type: "number", step: "any" });
  input[isExample ? "placeholder" : "value"] = (isExample ? "e.g. " : "") + (typeof value === "string" ? value : JSON.stringify(value));
  input.required = !isExample;
  return input;
}

function readInput(input, { value }) {
  if (input.type === "checkbox") return input.checked;
  if (!input.value.trim()) return undefined;
  if (typeof value === "string") return input.value.trim();
  if (typeof value === "number") return input.valueAsNumber;
  const list = JSON.parse(input.value);
  if (!Array.isArray(list) || JSON.stringify(list).includes("null")) throw new SyntaxError("no list");
  return list;
}

function withoutEmptyTables(keys) {
  const said = (table) => Object.keys(table).some((key) => key !== "select" && key !== "kind");
  const entries = Object.entries(keys).flatMap(([key, value]) => {
    if (!isTable(value) && !isTables(value)) return value === undefined ? [] : [[key, value]];
    const tables = [value].flat().map(withoutEmptyTables).filter(said);
    return tables.length ? [[key, isTable(value) ? tables[0] : tables]] : [];
  });
  return Object.fromEntries(entries);
}

function answerForm(number, [keys, isExample]) {
  const fields = [...fieldsOf(keys).values()].map((field) => ({ ...field, input: inputFor(field, isExample) }));
  const button = make("button.accept", "Use this answer");
  const form = make("form.answer.screen", fields.map(({ name, input }) => make("label", make("code", name), input)), button);
  const mark = (answer) => {
    answer ? answered.set(number, answer) : answered.delete(number);
    questions[number].classList.toggle("answered", !!answer);
    button.textContent = answer ? "Take the answer back" : "Use this answer";
    $("#save").disabled = !answered.size;
    $("#save").textContent = `Save the project file${answered.size ? `, with ${counted(answered.size, "answer")}` : ""}`;
  };
  form.oninput = (event) => (event.target.setCustomValidity(""), mark(null));
  form.onsubmit = (event) => {
    event.preventDefault();
    if (answered.has(number)) return mark(null);
    for (const field of fields) {
      try {
        for (const table of field.tables) table[field.key] = readInput(field.input, field);
      } catch {
        field.input.setCustomValidity("Write a list, such as [1.5, 2.0].");
        return form.reportValidity();
      }
    }
    const answer = withoutEmptyTables(keys);
    if (!Object.keys(answer).length) return fields[0].input.focus();
    mark(answer);
    const next = data.answers.findIndex((keys, i) => keys && i > number && !answered.has(i));
    if (next >= 0) choose(next);
  };
  return form;
}

function projectText() {
  const keys = [...answered].sort(([a], [b]) => a - b).reduce((base, [, answer]) => laidOver(base, answer), data.project);
  return [...tomlLines({ format: 1, ...keys }), ""].join("\n");
}

data.answers.forEach((answer, number) => answer && questions[number].querySelector(".actions").before(answerForm(number, answer)));
$("#save")?.addEventListener("click", () => {
  const link = make("a");
  link.href = URL.createObjectURL(new Blob([projectText()], { type: "application/toml" }));
  link.download = $("#save").dataset.name;
  link.click();
});


// The 3D view. It unpacks what scene.py packed into parts, each a solid of an element or a piece of the analysis model.

const rgb = (hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));
const [PLAIN, LIT] = [rgb("#c9ced4"), rgb("#1f4fd0")];
const RATIOS = [[0, "#2c7bb6"], [0.5, "#7fc8a9"], [0.8, "#f2e35c"], [1, "#f59a3c"], [1.0001, "#d7191c"], [2, "#67001f"]];
const MOVES = [[0, "#e4e9ee"], [0.5, "#6baed6"], [1, "#6a2c91"]];
const DEFLECTION_SHOWN = 0.06; // of the building's size
const scene = data.scene;

function blended(scale, value) {
  const next = scale.findIndex(([at]) => at >= value);
  if (next <= 0) return rgb(scale.at(next)[1]);
  const [[a, from], [b, to]] = scale.slice(next - 1, next + 1);
  return rgb(from).map((part, i) => part + ((rgb(to)[i] - part) * (value - a)) / (b - a));
}

function unpacked(text, Type) {
  return new Type(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
}

function solidParts() {
  const [points, parts] = [[], []];
  for (const [element, lower, upper, low, high, dx = 0, dy = 0] of scene.solids) {
    const placed = (outline, z) =>
      scene.outlines[outline].map((ring) =>
        Array.from({ length: ring.length / 2 }, (_, i) => {
          const [x, y] = ring.slice(2 * i, 2 * i + 2);
          return points.push(x, y, z + dx * x + dy * y) / 3 - 1;
        }),
      );
    const [under, over] = [placed(lower, low), placed(upper, high)];
    const sides = under.flatMap((ring, r) => ring.map((point, i) => [[ring.at(i - 1), point, over[r][i], over[r].at(i - 1)]]));
    parts.push({ element, faces: [over, under.map((ring) => [...ring].reverse()), ...sides] });
  }
  for (const [element, vertices, corners] of scene.meshes) {
    const first = points.length / 3;
    for (const value of vertices) points.push(value);
    const faces = Array.from({ length: corners.length / 3 }, (_, i) => [corners.slice(3 * i, 3 * i + 3).map((c) => first + c)]);
    parts.push({ element, faces });
  }
  return { points, parts };
}

function analysisParts({ middle, nodes, ...packed }) {
  const points = Array.from(unpacked(nodes[1], Int16Array), (steps, i) => middle[i % 3] + nodes[0] * steps);
  const [triangles, bars, owners] = [packed.triangles, packed.bars, packed.owners].map((text) => unpacked(text, Int32Array));
  const parts = Array.from(owners, (element, i) => {
    const bar = 2 * (i - triangles.length / 3);
    return bar < 0 ? { element, faces: [[[...triangles.subarray(3 * i, 3 * i + 3)]]] } : { element, bar: [...bars.subarray(bar, bar + 2)] };
  });
  return { points, parts, isMesh: true };
}

const pointsOf = (part) => part.bar ?? (part.points ??= [...new Set(part.faces.flat(2))]);

// By element: its worst result, and its highest ratio. A slab with none of its own is left plain.
const [worstOf, ratioOf] = [new Map(), new Map()];
for (const r of results) {
  if (!worstOf.has(r.element)) worstOf.set(r.element, r);
  if (r.ratio !== null) ratioOf.set(r.element, Math.max(r.ratio, ratioOf.get(r.element) ?? 0));
}

class BuildingView {
  constructor(section) {
    [this.canvas, this.form, this.key] = ["canvas", "form", ".key"].map((part) => section.querySelector(part));
    this.slabs = new Set(scene.slabs);
    this.partitions = new Set(scene.partitions.filter((element) => !worstOf.has(element)));
    this.shapes = scene.analysis ? [...scene.analysis.cases, ...scene.analysis.modes] : [];
    this.lit = new Set();
    const { show, storey } = this.form.elements;
    if (scene.analysis) show.append(new Option("Analysis model", "mesh"));
    this.shapes.forEach(([name], i) => show.append(new Option(i < scene.analysis.cases.length ? `Deflected shape: ${spaced(name)}` : name, i)));
    storey.append(...scene.storeys.map(([title], i) => new Option(title, i)));
    this.form.oninput = () => this.update();
    this.listen();
    this.reset();
    this.update();
  }

  reset() {
    this.camera = { turn: -0.6, tilt: 0.45, zoom: 1, pan: [0, 0] };
  }

  light(elements, show) {
    this.lit = elements;
    this.form.elements.show.querySelector("[value=question]").hidden = !elements.size;
    if (show) this.form.elements.show.value = "question";
    if (this.form.elements.show.value === "question") this.update();
  }

  // Works out what is shown, and in which colours. Turning the view then needs only `draw`.
  update() {
    const { show, storey, clear } = this.form.elements;
    const shape = this.shapes[show.value];
    const body = shape || show.value === "mesh" ? (this.mesh ??= analysisParts(scene.analysis)) : (this.solids ??= solidParts());
    const chosen = storey.value && new Set(scene.storeys[storey.value][1]);
    const parts = body.parts.filter((part) => !chosen || chosen.has(part.element));
    const moves = shape && unpacked(shape[2][1], Int8Array);
    const scale = shape && (DEFLECTION_SHOWN * this.size(body.points)) / shape[1];
    const moved = (node) => (Math.hypot(...moves.subarray(3 * node, 3 * node + 3)) * shape[2][0]) / shape[1];
    const colour = (part) => (shape ? blended(MOVES, moved(pointsOf(part)[0])) : this.colour(part.element, show.value));
    const isFaint = ({ element }) => {
      if (body.isMesh) return false;
      if (show.value === "question") return !this.lit.has(element) || (clear.checked && this.slabs.has(element));
      return element < 0 || this.partitions.has(element) || (clear.checked && this.slabs.has(element));
    };
    const shown = new Set();
    for (const part of parts) if (part.element >= 0) for (const point of pointsOf(part)) shown.add(point);
    this.drawn = {
      parts,
      shown,
      isMesh: body.isMesh,
      points: shape ? body.points.map((value, i) => value + scale * shape[2][0] * moves[i]) : body.points,
      colours: Uint8Array.from(parts.flatMap(colour)),
      faint: parts.map(isFaint),
    };
    this.key.replaceChildren(...this.legend(show.value, shape, scale));
    this.draw();
  }

  size(points) {
    const spans = [0, 1, 2].map((axis) => points.filter((_, i) => i % 3 === axis).sort((a, b) => a - b));
    return Math.hypot(...spans.map((values) => values.at(-1) - values[0]));
  }

  colour(element, show) {
    if (show === "question") return this.lit.has(element) ? LIT : PLAIN;
    if (show === "ratio") return ratioOf.has(element) ? blended(RATIOS, ratioOf.get(element)) : PLAIN;
    return show === "status" && worstOf.has(element) ? rgb(data.colours[worstOf.get(element).grade][0]) : PLAIN;
  }

  legend(show, shape, scale) {
    const swatch = (colour, text) => {
      const mark = make("i.swatch");
      mark.style.background = colour;
      return make("span", mark, text);
    };
    if (shape && show >= scene.analysis.cases.length) return ["A mode has a shape, but no size."];
    if (shape) return [`The largest displacement is ${+shape[1].toPrecision(3)} mm, drawn ${+scale.toPrecision(2)} times its size. Elastic, with no creep.`];
    if (show === "mesh") return [`${this.mesh.points.length / 3} nodes, with shells for slabs and walls, and bars for columns and beams.`];
    if (show === "question") return [swatch("#1f4fd0", "the elements of the chosen question")];
    const ratios = RATIOS.map(([at, colour]) => [colour, at > 1 && at < 2 ? "above 1" : String(at)]);
    const marks = show === "ratio" ? ratios : Object.values(data.colours);
    return [...marks, ["#c9ced4", "no result; faint where it is only load"]].map((mark) => swatch(...mark));
  }

  // While it is being turned, a coarser picture keeps a large model moving.
  draw(fineness = Math.min(devicePixelRatio, 2) * 1.5) {
    const { parts, shown, points, colours, faint, isMesh } = this.drawn;
    const [width, height] = [this.canvas.clientWidth || 900, this.canvas.clientHeight || 600].map((size) => Math.round(size * fineness));
    const at = framed(projected(points, this.camera), shown, width, height, this.camera);
    const raster = new Raster(width, height);
    parts.forEach((part, i) => {
      if (part.bar) raster.bar(at, part.bar, i, Math.ceil(1.5 * fineness));
      else for (const face of part.faces) raster.face(at, face, i, faint[i], isMesh);
    });
    Object.assign(this.canvas, { width, height });
    this.canvas.getContext("2d").putImageData(raster.image(colours, isMesh ? 0.82 : 0.6), 0, 0);
    this.raster = raster;
  }

  moved() {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.rest);
    this.frame = requestAnimationFrame(() => this.draw(this.drawn.parts.length > 2000 ? 0.6 : 1));
    this.rest = setTimeout(() => this.draw(), 250);
  }

  elementAt(event) {
    const fineness = this.raster.width / this.canvas.clientWidth;
    return this.drawn.parts[this.raster.partAt(event.offsetX * fineness, event.offsetY * fineness)]?.element ?? -1;
  }

  listen() {
    const canvas = this.canvas;
    let dragged = 0;
    canvas.onpointerdown = (event) => ((dragged = 0), canvas.setPointerCapture(event.pointerId));
    canvas.onpointermove = (event) => {
      const [camera, dx, dy] = [this.camera, event.movementX, event.movementY];
      if (!event.buttons) {
        const element = this.elementAt(event);
        const [worst, [, mark, name] = []] = [worstOf.get(element), data.elements[element]];
        canvas.title = [...new Set([mark, name, worst && `${spaced(worst.check)} ${worst.shown}`])].filter(Boolean).join("\n");
        return;
      }
      dragged += Math.hypot(dx, dy);
      if (event.shiftKey || event.buttons !== 1) camera.pan = [camera.pan[0] + dx / canvas.clientWidth, camera.pan[1] + dy / canvas.clientHeight];
      else Object.assign(camera, { turn: camera.turn - dx / 150, tilt: Math.max(-1.57, Math.min(1.57, camera.tilt + dy / 150)) });
      this.moved();
    };
    canvas.onwheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const [camera, k] = [this.camera, event.deltaY > 0 ? 0.8 : 1.25];
      const towards = [event.offsetX / canvas.clientWidth - 0.5, event.offsetY / canvas.clientHeight - 0.5];
      Object.assign(camera, { zoom: camera.zoom * k, pan: camera.pan.map((pan, i) => towards[i] + (pan - towards[i]) * k) });
      this.moved();
    };
    canvas.onclick = (event) => dragged < 5 && worstOf.has(this.elementAt(event)) && open(worstOf.get(this.elementAt(event)));
    this.form.elements.whole.onclick = () => (this.reset(), this.draw());
    addEventListener("beforeprint", () => {
      if (this.form.elements.show.value === "question") (this.form.elements.show.value = "status"), this.update();
    });
    addEventListener("resize", () => this.moved());
  }
}

const building = $("#building") && new BuildingView($("#building"));


// Draws flat faces and bars with a depth buffer of its own, so that the view needs no WebGL and no library.
// A body is { points, faces, bars }: points as x, y, z in a row; each face a list of rings of point numbers.

class Raster {
  constructor(width, height) {
    Object.assign(this, { width, height });
    // The nearest solid face at each pixel, and the nearest faint one.
    this.layers = [0, 1].map(() => ({
      depth: new Float32Array(width * height).fill(-Infinity),
      part: new Int32Array(width * height).fill(-1),
      light: new Uint8Array(width * height),
    }));
  }

  // `at` holds the points on the screen. An outer ring runs anticlockwise as seen from outside.
  face(at, rings, part, faint, twoSided) {
    const outer = rings[0];
    let [nx, ny, nz, top, bottom] = [0, 0, 0, Infinity, -Infinity];
    for (let i = 0, a = 3 * outer[outer.length - 1]; i < outer.length; i++) {
      const b = 3 * outer[i];
      nx += (at[a + 1] - at[b + 1]) * (at[a + 2] + at[b + 2]);
      ny += (at[a + 2] - at[b + 2]) * (at[a] + at[b]);
      nz += (at[a] - at[b]) * (at[a + 1] + at[b + 1]);
      top = Math.min(top, at[b + 1]);
      bottom = Math.max(bottom, at[b + 1]);
      a = b;
    }
    if (Math.abs(nz) < 1e-6 || (nz > 0 && !twoSided)) return; // y runs down the screen
    const towards = (Math.sign(nz) * (-0.35 * nx - 0.65 * ny + 0.68 * nz)) / Math.hypot(nx, ny, nz);
    const light = Math.round(175 + 80 * Math.max(towards, -0.4));
    const [dx, dy, first] = [-nx / nz, -ny / nz, 3 * outer[0]];
    const atOrigin = at[first + 2] - dx * at[first] - dy * at[first + 1];
    const { depth, part: parts, light: lights } = this.layers[+faint];
    const crossings = [];
    for (let y = Math.max(Math.ceil(top), 0); y < Math.min(bottom, this.height); y++) {
      let count = 0;
      for (const ring of rings) {
        for (let i = 0, a = 3 * ring[ring.length - 1]; i < ring.length; a = 3 * ring[i++]) {
          const b = 3 * ring[i];
          if (at[a + 1] <= y === at[b + 1] <= y) continue;
          const x = at[a] + ((y - at[a + 1]) * (at[b] - at[a])) / (at[b + 1] - at[a + 1]);
          let place = count++;
          for (; place && crossings[place - 1] > x; place--) crossings[place] = crossings[place - 1];
          crossings[place] = x;
        }
      }
      for (let k = 0; k + 1 < count; k += 2) {
        const end = Math.min(crossings[k + 1], this.width);
        for (let x = Math.max(Math.ceil(crossings[k]), 0), pixel = y * this.width + x; x < end; x++, pixel++) {
          const near = atOrigin + dx * x + dy * y;
          if (near > depth[pixel] + 0.01) (depth[pixel] = near), (parts[pixel] = part), (lights[pixel] = light);
        }
      }
    }
  }

  bar(at, [from, to], part, thickness) {
    const [a, b, { depth, part: parts, light }] = [3 * from, 3 * to, this.layers[0]];
    const steps = Math.min(Math.ceil(Math.hypot(at[b] - at[a], at[b + 1] - at[a + 1])) + 1, 4 * this.width);
    for (let step = 0; step <= steps; step++) {
      const [x0, y0, near] = [0, 1, 2].map((i) => at[a + i] + ((at[b + i] - at[a + i]) * step) / steps);
      for (let i = 0; i < thickness ** 2; i++) {
        const [x, y] = [Math.round(x0 - thickness / 2) + (i % thickness), Math.round(y0 - thickness / 2) + Math.floor(i / thickness)];
        const pixel = y * this.width + x;
        if (x < 0 || x >= this.width || !(near + 3 > depth[pixel])) continue;
        (depth[pixel] = near + 3), (parts[pixel] = part), (light[pixel] = 170);
      }
    }
  }

  // `colours` holds red, green and blue for each part. Where two parts or two faces meet, a darker line is drawn.
  image(colours, edge) {
    const image = new ImageData(this.width, this.height);
    const [bytes, [solid, faint], width] = [image.data.fill(255), this.layers, this.width];
    for (const [layer, cover] of [[solid, 1], [faint, 0.22]]) {
      const { part, light, depth } = layer;
      for (let pixel = 0; pixel < part.length; pixel++) {
        const own = part[pixel];
        if (own < 0 || depth[pixel] < solid.depth[pixel]) continue;
        const [right, below] = [pixel + 1, pixel + width];
        const meets = own !== part[right] || own !== part[below] || Math.abs(2 * light[pixel] - light[right] - light[below]) > 14;
        const [shade, share] = [(light[pixel] / 255) * (meets ? edge : 1), meets ? Math.max(cover, 0.55) : cover];
        for (let i = 0; i < 3; i++) bytes[4 * pixel + i] += share * (colours[3 * own + i] * shade - bytes[4 * pixel + i]);
      }
    }
    return image;
  }

  partAt(x, y) {
    const pixel = Math.round(y) * this.width + Math.round(x);
    return this.layers.map((layer) => layer.part[pixel]).find((part) => part >= 0) ?? -1;
  }
}

// The points as a parallel projection shows them: x and y in pixels, and a depth that grows towards the eye.
function projected(points, { turn, tilt }) {
  const [ct, st, cp, sp] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
  const at = new Float32Array(points.length);
  for (let i = 0; i < points.length; i += 3) {
    const away = points[i + 1] * ct - points[i] * st;
    at[i] = points[i] * ct + points[i + 1] * st;
    at[i + 1] = -(away * sp + points[i + 2] * cp);
    at[i + 2] = points[i + 2] * sp - away * cp;
  }
  return at;
}

// Scales and shifts them so that the points `shown` fill the frame, before the user's own zoom and pan.
function framed(at, shown, width, height, { zoom, pan }) {
  const [low, high] = [[Infinity, Infinity], [-Infinity, -Infinity]];
  for (const point of shown) {
    for (let i = 0; i < 2; i++) (low[i] = Math.min(low[i], at[3 * point + i])), (high[i] = Math.max(high[i], at[3 * point + i]));
  }
  const scale = 0.94 * zoom * Math.min(width / (high[0] - low[0] || 1), height / (high[1] - low[1] || 1));
  const shift = [width, height].map((size, i) => size * (0.5 + pan[i]) - (scale * (low[i] + high[i])) / 2);
  for (let i = 0; i < at.length; i++) at[i] = scale * at[i] + (shift[i % 3] ?? 0);
  return at;
}

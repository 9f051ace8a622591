// One figure: a uPlot chart with zoom, a cursor, a legend that reads the cursor, and the keys that work them.

const INK = "#24292f";
const COLOURS = ["#0b62a4", "#d55e00", "#009e73", "#b5559b", "#e69f00", "#56b4e9", "#6b4c2a"];
const FONT = "12px system-ui, sans-serif";
const SPEED_OF_LIGHT = 299792458;
const ZOOM = 2;
// In CSS pixels, between the margins of A4 or Letter.
const PAPER_WIDTH = 700;
// An arrow key moves the cursor by this share of the view, and by ten times as much with Shift.
const KEY_STEP = 1 / 200;
// Doubles cannot place ticks in a view much narrower than this share of the whole.
const NARROWEST = 1e-9;
// A canvas drops a path whose points lie very far outside it.
const FARTHEST_PIXEL = 1e6;

function digits(value, count) {
  if (!Number.isFinite(value)) {
    return "unbounded";
  }
  const rounded = Number(value.toPrecision(count));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

// The significant digits that tell apart values near `value` that differ by `step`.
function digitsFor(value, step) {
  return Math.max(1, Math.min(15, 2 + Math.floor(Math.log10(Math.abs(value) / step + 1))));
}

class Figure {
  constructor(element, data) {
    this.element = element;
    this.data = data;
    this.curves = data.curves.map((curve) => new Curve(curve));
    const ends = this.curves.flatMap((curve) => (curve.x.length ? [curve.x[0], curve.x.at(-1)] : []));
    ends.push(...(data.xRange ?? []));
    const [min, max] = ends.length ? [Math.min(...ends), Math.max(...ends)] : [0, 1];
    this.whole = max > min ? [min, max] : [min - 1, max + 1];
    this.opening = data.xRange ?? this.whole;
    this.view = this.opening;
    this.cursor = null;
    // The axis shows x times this factor, which is not 1 when it shows distance.
    this.axis = { ...data.x, factor: 1 };
    this.area = element.querySelector(".plot");
    this.readout = element.querySelector(".position");
    this.colourCurves();
    this.listCurves();
    this.chart = new uPlot(this.options(), [this.whole, ...this.layers.map(() => [0, 0])], this.area);
    this.listen();
    this.show(this.opening);
  }

  colourCurves() {
    const fixed = { background: "#9aa1a9", reference: INK, untrusted: "#e0a088" };
    let next = 0;
    this.curves.forEach((curve, k) => {
      const continues = curve.name === "" && this.curves[k - 1]?.role === curve.role;
      curve.colour = fixed[curve.role] ?? (continues ? this.curves[k - 1].colour : COLOURS[next++ % COLOURS.length]);
    });
    const order = ["background", "untrusted", "secondary", "main", "reference"];
    const sorted = [...this.curves].sort((a, b) => order.indexOf(a.role) - order.indexOf(b.role));
    this.layers = [
      ...sorted.filter((curve) => curve.sigma).map((curve) => ({ curve, isBand: true })),
      ...sorted.map((curve) => ({ curve, isBand: false })),
    ];
  }

  listCurves() {
    const legend = this.element.querySelector(".legend");
    for (const curve of this.curves.filter((each) => each.name !== "")) {
      const entry = document.getElementById("entry").content.cloneNode(true);
      const box = entry.querySelector("input");
      box.checked = curve.shown;
      box.addEventListener("change", () => {
        curve.shown = box.checked;
        this.show(this.view);
      });
      entry.querySelector("i").style.borderTop = `3px ${curve.role === "reference" ? "dashed" : "solid"} ${curve.colour}`;
      entry.querySelector("span").textContent = curve.name + (curve.sigma ? `, ±${this.data.band}σ` : "");
      curve.readout = entry.querySelector("output");
      legend.append(entry);
    }
  }

  size(width) {
    const isFirst = this.element === document.querySelector("figure");
    return { width, height: Math.round(isFirst ? Math.max(300, 0.42 * width) : Math.max(200, 0.22 * width)) };
  }

  options() {
    const axis = (label, space) => ({
      label,
      space,
      font: FONT,
      labelFont: FONT,
      labelSize: 20,
      stroke: INK,
      grid: { stroke: "#e8eaed", width: 1 },
      values: (chart, ticks, index, room, step) =>
        ticks.map((tick) => (Math.abs(tick) < step / 100 ? "0" : digits(tick, digitsFor(tick, step)))),
    });
    const widest = (chart, labels) => 18 + 7 * Math.max(5, ...(labels ?? []).map((label) => label.length));
    const asSet = (chart, min, max) => [min, max];
    return {
      ...this.size(this.area.clientWidth),
      padding: [10, 28, 0, 0],
      legend: { show: false },
      scales: { x: { time: false, auto: false, range: asSet }, y: { auto: false, range: asSet } },
      axes: [
        { ...axis(this.axis.label, 70), size: 32 },
        { ...axis(this.data.y.label, 28), size: widest },
      ],
      cursor: { y: false, points: { show: false }, drag: { setScale: false, dist: 4 }, bind: { dblclick: () => null } },
      series: [{}, ...this.layers.map((layer) => this.series(layer))],
      hooks: {
        drawAxes: [() => this.drawMarks()],
        draw: [() => this.drawLabels()],
        setSelect: [() => this.zoomToSelection()],
      },
    };
  }

  series({ curve, isBand }) {
    const outline = (side) => curve.outline(...this.view, this.chart.bbox.width, side);
    const band = () => [...outline(this.data.band), ...outline(-this.data.band).reverse()];
    return {
      stroke: curve.colour,
      fill: isBand ? curve.colour.slice(0, 7) + "33" : undefined,
      width: curve.role === "main" ? 2 : 1.25,
      dash: curve.role === "reference" ? [6, 4] : [],
      points: { show: false },
      paths: () => (!curve.shown ? null : isBand ? { fill: this.path(band()) } : { stroke: this.path(outline(0)) }),
    };
  }

  pixel(x) {
    return this.chart.valToPos(x * this.axis.factor, "x", true);
  }

  path(points) {
    const near = (pixel) => Math.max(-FARTHEST_PIXEL, Math.min(FARTHEST_PIXEL, pixel));
    const path = new Path2D();
    let isGap = true;
    for (const [x, y] of points) {
      if (!Number.isNaN(y)) {
        path[isGap ? "moveTo" : "lineTo"](near(this.pixel(x)), near(this.chart.valToPos(y, "y", true)));
      }
      isGap = Number.isNaN(y);
    }
    return path;
  }

  // The marks in view, each with its left and right pixel. JSON has null for an end that is infinite.
  marks() {
    const [min, max] = this.view;
    return this.data.marks
      .map((mark) => ({ label: mark.label, from: mark.from ?? -Infinity, to: mark.to ?? Infinity }))
      .filter(({ from, to }) => to >= min && from <= max)
      .map(({ label, from, to }) => [label, this.pixel(Math.max(from, min)), this.pixel(Math.min(to, max))]);
  }

  drawMarks() {
    const { ctx, bbox } = this.chart;
    ctx.save();
    for (const [, left, right] of this.marks()) {
      ctx.fillStyle = right > left ? "#5a5a5a1a" : "#6e7781";
      ctx.fillRect(left, bbox.top, Math.max(devicePixelRatio, right - left), bbox.height);
    }
    ctx.restore();
  }

  drawLabels() {
    const { ctx, bbox } = this.chart;
    const [gap, height] = [5 * devicePixelRatio, 17 * devicePixelRatio];
    const placed = [];
    ctx.save();
    Object.assign(ctx, { font: FONT.replace("12", 12 * devicePixelRatio), textAlign: "left", textBaseline: "middle" });
    for (const [label, left] of this.marks()) {
      const width = ctx.measureText(label).width;
      const x = left + gap + width < bbox.left + bbox.width ? left + gap : left - gap - width;
      let y = bbox.top + gap;
      while (placed.some((other) => other.y === y && other.x < x + width + gap && x < other.x + other.width + gap)) {
        y += height;
      }
      placed.push({ x, y, width });
      ctx.fillStyle = "#ffffffc8";
      ctx.fillRect(x, y, width, height);
      ctx.fillStyle = INK;
      ctx.fillText(label, x, y + height / 2);
    }
    ctx.restore();
  }

  // The opening view has the range that the result asked for. Any other fits what is in view, and leaves out curves
  // that may run away, unless nothing else is there.
  heights() {
    const asked = this.data.yRange;
    if (asked && this.view === this.opening) {
      return asked;
    }
    const values = (curves) =>
      curves
        .flatMap((curve) => curve.outline(...this.view, 50, 0).filter(([x]) => curve.isSteps || x <= this.view[1]))
        .map(([, y]) => y)
        .filter(Number.isFinite);
    const shown = this.curves.filter((curve) => curve.shown && curve.x[0] < this.view[1] && curve.x.at(-1) > this.view[0]);
    const isWild = (curve) => asked && curve.role !== "main" && curve.role !== "reference";
    const steady = values(shown.filter((curve) => !isWild(curve)));
    const wild = values(shown.filter(isWild)).filter((y) => !steady.length || (y > asked[0] && y < asked[1]));
    const all = [...steady, ...wild].sort((a, b) => a - b);
    if (!all.length) {
      return asked ?? [0, 1];
    }
    const margin = 0.15 * (all.at(-1) - all[0]) + (1e-3 * Math.abs(all.at(-1)) || 1e-3);
    return [all[0] - margin, all.at(-1) + margin];
  }

  show(view) {
    const [first, last] = this.whole;
    const width = Math.max(NARROWEST * (last - first), Math.min(view[1] - view[0], last - first));
    const min = Math.max(first, Math.min(view[0], last - width));
    this.view = view === this.opening ? view : [min, min + width];
    const [bottom, top] = this.heights();
    this.chart.axes[0].label = this.axis.label;
    this.chart.batch(() => {
      this.chart.setScale("x", { min: this.view[0] * this.axis.factor, max: this.view[1] * this.axis.factor });
      this.chart.setScale("y", { min: bottom, max: top });
      this.chart.redraw(false, true);
    });
    const span = this.view[1] - this.view[0];
    this.element.querySelector(".view").textContent = `${this.place(this.view[0], span)} to ${this.place(this.view[1], span)}`;
    this.point(this.cursor);
  }

  place(x, span) {
    const shown = digits(x * this.axis.factor, digitsFor(x, span / 100));
    return `${shown} ${this.axis.unit}`.trim();
  }

  zoom(factor) {
    const [min, max] = this.view;
    const centre = this.cursor ?? (min + max) / 2;
    this.show([centre - (centre - min) / factor, centre + (max - centre) / factor]);
  }

  pan(share) {
    const shift = share * (this.view[1] - this.view[0]);
    this.show(this.view.map((x) => x + shift));
  }

  at(left) {
    return this.view[0] + (left / this.chart.over.clientWidth) * (this.view[1] - this.view[0]);
  }

  zoomToSelection() {
    const { left, width } = this.chart.select;
    if (width > 0) {
      this.chart.setSelect({ width: 0, height: 0 }, false);
      this.show([this.at(left), this.at(left + width)]);
    }
  }

  // Puts the cursor at x, or takes it away if that is null or out of view, and reads each curve there.
  point(x) {
    const [min, max] = this.view;
    this.cursor = x === null || x < min || x > max ? null : x;
    const left = this.cursor === null ? -10 : ((x - min) / (max - min)) * this.chart.over.clientWidth;
    this.chart.setCursor({ left, top: this.cursor === null ? -10 : 1 });
    this.readout.textContent = this.cursor === null ? "" : `At ${this.place(x, max - min)}`;
    for (const curve of this.curves.filter((each) => each.readout)) {
      const row = this.cursor === null || !curve.shown ? -1 : curve.rowAt(x);
      const sigma = curve.sigma && row >= 0 ? ` ± ${digits(curve.sigma[row], 2)}` : "";
      curve.readout.textContent = row < 0 ? "" : `${digits(curve.y[row], 5)}${sigma} ${this.data.y.unit}`.trim();
    }
  }

  step(count) {
    const [min, max] = this.view;
    const moved = this.cursor === null ? (min + max) / 2 : this.cursor + count * KEY_STEP * (max - min);
    const x = Math.max(this.whole[0], Math.min(this.whole[1], moved));
    if (x < min || x > max) {
      this.pan(Math.sign(count) / 2);
    }
    this.point(x);
  }

  chooseAxis(isDistance, velocityFactor) {
    const metres = this.data.x.seconds * velocityFactor * SPEED_OF_LIGHT;
    const [unit, size] = this.opening[1] * metres < 1 ? ["mm", 1e-3] : ["m", 1];
    this.axis = isDistance
      ? { label: `Distance (${unit}), at a velocity factor of ${velocityFactor}`, unit, factor: metres / size }
      : { ...this.data.x, factor: 1 };
    this.show(this.view);
  }

  listen() {
    const actions = {
      in: () => this.zoom(ZOOM),
      out: () => this.zoom(1 / ZOOM),
      left: () => this.pan(-1 / 2),
      right: () => this.pan(1 / 2),
      reset: () => this.show(this.opening),
      all: () => this.show(this.whole),
    };
    for (const button of this.element.querySelectorAll("button")) {
      button.addEventListener("click", actions[button.name]);
    }
    const keys = {
      ArrowLeft: (event) => this.step(event.shiftKey ? -10 : -1),
      ArrowRight: (event) => this.step(event.shiftKey ? 10 : 1),
      Escape: () => this.point(null),
      "+": actions.in,
      "=": actions.in,
      "-": actions.out,
      Home: actions.reset,
      End: actions.all,
    };
    this.area.addEventListener("keydown", (event) => {
      if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        keys[event.key](event);
      }
    });
    const over = this.chart.over;
    for (const type of ["pointerdown", "pointermove"]) {
      over.addEventListener(type, (event) => this.point(this.at(event.clientX - over.getBoundingClientRect().left)));
    }
    over.addEventListener("mouseleave", () => requestAnimationFrame(() => this.point(this.cursor)));
    over.addEventListener("dblclick", actions.reset);
    over.addEventListener("wheel", (event) => {
      if (event.ctrlKey) {
        event.preventDefault();
        this.zoom(Math.exp(-Math.max(-50, Math.min(50, event.deltaY)) / 100));
      }
    });
    const distance = this.element.querySelector(".distance");
    distance?.addEventListener("input", () => {
      const factor = distance.querySelector("input");
      this.chooseAxis(distance.querySelector("select").value === "distance" && factor.validity.valid, factor.value);
    });
    const resize = (width) => this.chart.batch(() => this.chart.setSize(this.size(width)));
    new ResizeObserver(() => {
      if (this.area.clientWidth !== this.chart.width && !matchMedia("print").matches) {
        resize(this.area.clientWidth);
      }
    }).observe(this.area);
    addEventListener("beforeprint", () => resize(PAPER_WIDTH));
    addEventListener("afterprint", () => resize(this.area.clientWidth));
  }
}

JSON.parse(document.getElementById("data").textContent).figures.forEach((data, k) => {
  const build = () => new Figure(document.querySelectorAll("figure")[k], data);
  // The result can be used before the plots below it are ready.
  if (k === 0) {
    build();
  } else {
    setTimeout(build);
  }
});

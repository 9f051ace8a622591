// Curves, bands and marks on a uPlot chart. Each curve has its own x, so it hands uPlot a path in place of data.

const INK = "#24292f";
const COLOURS = ["#0b62a4", "#d55e00", "#009e73", "#b5559b", "#e69f00", "#56b4e9", "#6b4c2a"];
const FONT = "12px system-ui, sans-serif";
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
  return Math.max(1, Math.min(15, 2 + Math.floor(Math.log10(Math.abs(value) / step + 1 || 1))));
}

class Drawing {
  constructor(data) {
    this.data = data;
    this.curves = data.curves.map((curve) => new Curve(curve));
    const ends = this.curves.flatMap((curve) => (curve.x.length ? [curve.x[0], curve.x.at(-1)] : []));
    ends.push(...(data.xRange ?? []));
    const [min, max] = ends.length ? [Math.min(...ends), Math.max(...ends)] : [0, 1];
    this.whole = max > min ? [min, max] : [min - 1, max + 1];
    this.opening = data.xRange ?? this.whole;
    this.view = this.opening;
    // The axis shows x times this factor, which is not 1 when it shows distance.
    this.axis = { ...data.x, factor: 1 };
    this.colourCurves();
  }

  mount(area, size, onSelect) {
    this.chart = new uPlot(this.options(size, onSelect), [this.whole, ...this.layers.map(() => [0, 0])], area);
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

  options(size, onSelect) {
    const axis = (label, space) => ({
      label,
      space,
      font: FONT,
      labelFont: FONT,
      labelSize: 20,
      stroke: INK,
      grid: { stroke: "#e8eaed", width: 1 },
      values: (chart, ticks, index, room, step) =>
        ticks.map((tick) => (Math.abs(tick) < step / 100 ? "0" : digits(tick, digitsFor(tick, step / 100)))),
    });
    const widest = (chart, labels) => 18 + 7 * Math.max(5, ...(labels ?? []).map((label) => label.length));
    const asSet = (chart, min, max) => [min, max];
    return {
      ...size,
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
        setSelect: [onSelect],
      },
    };
  }

  series({ curve, isBand }) {
    const outline = (side) => curve.stretches(...this.view, this.chart.bbox.width, side);
    const band = () => {
      const lower = outline(-this.data.band);
      return outline(this.data.band).map((upper, k) => [...upper, ...(lower[k] ?? []).reverse()]);
    };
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

  path(stretches) {
    const near = (pixel) => Math.max(-FARTHEST_PIXEL, Math.min(FARTHEST_PIXEL, pixel));
    const path = new Path2D();
    for (const points of stretches) {
      points.forEach(([x, y], k) => {
        path[k === 0 ? "moveTo" : "lineTo"](near(this.pixel(x)), near(this.chart.valToPos(y, "y", true)));
      });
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
        .flatMap((curve) => curve.stretches(...this.view, 50, 0).flat())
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
}

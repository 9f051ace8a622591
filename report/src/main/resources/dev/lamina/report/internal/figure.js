// One figure: a drawing with zoom, a cursor, a legend that reads the cursor, and the keys that work them.

const SPEED_OF_LIGHT = 299792458;
const ZOOM = 2;
// In CSS pixels, between the margins of A4 or Letter.
const PAPER_WIDTH = 700;
// An arrow key moves the cursor by this share of the view, and by ten times as much with Shift.
const KEY_STEP = 1 / 200;
// Doubles cannot place ticks in a view much narrower than this share of the whole.
const NARROWEST = 1e-9;

class Figure extends Drawing {
  constructor(element, data) {
    super(data);
    this.element = element;
    this.cursor = null;
    this.area = element.querySelector(".plot");
    this.readout = element.querySelector(".position");
    this.listCurves();
    this.mount(this.area, this.size(this.area.clientWidth), () => this.zoomToSelection());
    this.listen();
    this.show(this.opening);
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
      entry.querySelector("span").textContent = curve.name + (curve.sigma ? ` (band: ±${this.data.band}σ)` : "");
      curve.readout = entry.querySelector("output");
      legend.append(entry);
    }
  }

  size(width) {
    const isFirst = this.element === document.querySelector("figure");
    return { width, height: Math.round(isFirst ? Math.max(300, 0.42 * width) : Math.max(200, 0.22 * width)) };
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
    const shown = digits(x * this.axis.factor, digitsFor(x, span / 500));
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
      const isCovered = curve.role === "untrusted" && this.curves.some((main) => main.role === "main" && main.rowAt(x) >= 0);
      const row = this.cursor === null || !curve.shown || isCovered ? -1 : curve.rowAt(x);
      const sigma = curve.sigma && row >= 0 ? ` ± ${digits(curve.sigma[row], 2)}` : "";
      const count = sigma ? Math.max(3, Math.min(6, digitsFor(curve.y[row], curve.sigma[row]))) : 4;
      curve.readout.textContent = row < 0 ? "" : `${digits(curve.y[row], count)}${sigma} ${this.data.y.unit}`.trim();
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

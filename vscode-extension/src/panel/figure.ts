/** The plot with its legend and sliders. What the user has set outlasts an edit to the rest of the document. */

import type { Derivation, Parameter, Picture, Plot } from '../exploration';
import { button, numberBox, slider, toggle } from './controls';
import { element, formula } from './elements';
import { listen, type Navigable, ZOOM } from './gestures';
import { formatNumber, type Layer, paint, VERDICT_COLOURS } from './painter';
import { Scene } from './scene';
import { type Interval, isDrawable, type Point, Viewport } from './viewport';

const EPSILON: Parameter = { name: 'epsilon', latex: '\\varepsilon', value: 0, min: -2, max: 2 };
const INSTRUCTIONS = 'Click to draw the curve through a point. Drag to move; Ctrl and the wheel zoom.';

const rounded = (value: number) => Number(value.toPrecision(3));

export class Figure implements Navigable {
  readonly root = element('figure', { hidden: true });
  private readonly canvas = element('canvas', { tabIndex: 0, role: 'img' });
  private readonly caption = element('figcaption', { role: 'status' });
  private readonly legend = element('div', { className: 'legend' });
  private readonly sliders = element('div', { className: 'sliders' });
  private readonly movement = element('div', { className: 'movement', hidden: true });
  private readonly limits = element('div', { className: 'limits' });
  private readonly hidden = new Set<Layer>();
  private readonly values = new Map<string, number>();
  private limitBoxes: HTMLInputElement[] = [];
  private equation = '';
  private scene: Scene | undefined;
  private view: Viewport | undefined;
  private frame: number | undefined;

  constructor() {
    const tools = element(
      'div',
      { className: 'tools' },
      button('+', 'Zoom in', () => this.navigate((view) => view.zoomed(ZOOM))),
      button('−', 'Zoom out', () => this.navigate((view) => view.zoomed(1 / ZOOM))),
      button('Reset', 'Return to the first view and remove your curves', () => this.reset()),
    );
    const bar = element('div', { className: 'bar' }, this.limits, tools);
    this.root.append(this.legend, this.canvas, bar, this.caption, this.sliders, this.movement);
    listen(this.canvas, this);
    new ResizeObserver(() => this.repaint()).observe(this.canvas);
    // VS Code applies a theme by rewriting the variables on the root element.
    new MutationObserver(() => this.repaint()).observe(document.documentElement, { attributeFilter: ['style'] });
    document.fonts.addEventListener('loadingdone', () => this.repaint());
  }

  show(picture: Picture): void {
    const { plot } = picture;
    const before = picture.equation === this.equation ? this.scene : undefined;
    this.equation = picture.equation;
    this.root.hidden = !plot;
    this.scene = plot ? new Scene(plot, picture) : undefined;
    if (!plot || !this.scene) return;

    if (before) {
      this.scene.picks = before.picks;
      this.scene.epsilon = before.epsilon;
    } else {
      this.values.clear();
      this.reset();
    }
    this.canvas.ariaLabel = `Solution curves of ${plot.axes[1].label} against ${plot.axes[0].label}. Arrow keys move the view, and Enter draws the curve through its centre.`;
    this.buildLegend(this.scene, picture);
    this.buildSliders(this.scene, picture.parameters);
    this.buildLimits(plot);
    this.repaint();
  }

  showSymmetry(symmetry: Derivation['symmetry'] | undefined): void {
    const { scene } = this;
    if (!scene) return;
    scene.setSymmetry(symmetry?.velocity);
    this.root.classList.toggle('symmetric', Boolean(symmetry));
    this.movement.hidden = !symmetry;
    this.movement.replaceChildren(
      slider({ ...EPSILON, value: scene.epsilon }, (value) => {
        scene.epsilon = value;
        this.repaint();
      }),
      element('p', { className: 'faint' }, 'moves the solutions along ', formula(symmetry?.latex ?? '')),
    );
    this.repaint();
  }

  navigate(change: (view: Viewport) => Viewport): void {
    const view = this.view && change(this.view);
    if (view && isDrawable(view.across) && isDrawable(view.up)) this.view = view;
    this.repaint();
  }

  pick(pixel: Point): void {
    if (!this.scene || !this.view) return;
    const point = this.view.fromPixel(pixel);
    this.scene.picks.push(point);
    const where = point.map((value) => formatNumber(rounded(value))).join(', ');
    this.caption.textContent = this.scene.hasCurveThrough(point)
      ? `Drew the curve through (${where}).`
      : `The equation has no real solution through (${where}).`;
    this.repaint();
  }

  private reset(): void {
    if (this.scene) this.scene.picks = [];
    this.view = undefined;
    this.caption.textContent = INSTRUCTIONS;
    this.repaint();
  }

  private buildLegend(scene: Scene, { claims }: Picture): void {
    const entry = (layer: Layer, label: string, swatch: string) =>
      toggle(label, swatch, !this.hidden.has(layer), (on) => {
        this.hidden[on ? 'delete' : 'add'](layer);
        this.repaint();
      });
    const drawn = claims.find((claim) => claim.curves.length > 0);
    this.legend.replaceChildren(
      ...(scene.hasField ? [entry('field', 'Field', 'field'), entry('solutions', 'Solutions', 'solution')] : []),
      ...(drawn ? [entry('claims', 'Claimed', `band ${VERDICT_COLOURS[drawn.verdict]}`)] : []),
      entry('symmetry', 'Symmetry', 'symmetry'),
    );
  }

  private buildSliders(scene: Scene, parameters: readonly Parameter[]): void {
    const sliders = parameters.map((parameter) => {
      const value = this.values.get(parameter.name) ?? parameter.value;
      scene.scope.set(parameter.name, value);
      return slider({ ...parameter, value }, (chosen) => {
        this.values.set(parameter.name, chosen);
        scene.scope.set(parameter.name, chosen);
        this.repaint();
      });
    });
    this.sliders.replaceChildren(...sliders);
  }

  /** Boxes for the two ends of each axis. */
  private buildLimits({ axes }: Plot): void {
    this.limitBoxes = [];
    const groups = axes.map(({ label }, axis) => {
      const box = (end: number) =>
        numberBox(`${end === 0 ? 'Least' : 'Greatest'} ${label}`, (value) =>
          this.navigate((view) => {
            const changed = (interval: Interval): Interval => (end === 0 ? [value, interval[1]] : [interval[0], value]);
            const [across, up] = axis === 0 ? [changed(view.across), view.up] : [view.across, changed(view.up)];
            return new Viewport(across, up, view.width, view.height);
          }),
        );
      const [low, high] = [box(0), box(1)];
      this.limitBoxes.push(low, high);
      return element('span', {}, low, '≤', element('var', {}, label), '≤', high);
    });
    this.limits.replaceChildren(...groups);
  }

  private repaint(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      const { clientWidth: width, clientHeight: height } = this.canvas;
      if (!this.scene || width === 0 || height === 0) return;
      this.view = this.view?.resized(width, height) ?? this.scene.home(width, height);
      [...this.view.across, ...this.view.up].forEach((value, index) => {
        const box = this.limitBoxes[index];
        if (box && !box.matches(':focus')) box.valueAsNumber = rounded(value);
      });
      paint(this.canvas, this.scene, this.view, this.hidden);
    });
  }
}

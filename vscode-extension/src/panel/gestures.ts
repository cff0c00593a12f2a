/** The mouse and the keyboard on the plot. */

import type { Point, Viewport } from './viewport';

export interface Navigable {
  navigate(change: (view: Viewport) => Viewport): void;
  /** Draw the curve through a pixel. */
  pick(pixel: Point): void;
}

export const ZOOM = 1.5;
const CLICK_PIXELS = 4;
const KEY_PIXELS = 40;

const KEYS = new Map<string, (view: Viewport) => Viewport>([
  ['ArrowLeft', (view) => view.panned(KEY_PIXELS, 0)],
  ['ArrowRight', (view) => view.panned(-KEY_PIXELS, 0)],
  ['ArrowUp', (view) => view.panned(0, KEY_PIXELS)],
  ['ArrowDown', (view) => view.panned(0, -KEY_PIXELS)],
  ['+', (view) => view.zoomed(ZOOM)],
  ['-', (view) => view.zoomed(1 / ZOOM)],
]);

export function listen(canvas: HTMLCanvasElement, target: Navigable): void {
  let press: { last: Point; dragging: boolean } | undefined;

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    press = { last: [event.offsetX, event.offsetY], dragging: false };
  });
  canvas.addEventListener('pointermove', ({ offsetX, offsetY }) => {
    if (!press) return;
    const [right, down] = [offsetX - press.last[0], offsetY - press.last[1]];
    if (!press.dragging && Math.hypot(right, down) < CLICK_PIXELS) return;
    press = { last: [offsetX, offsetY], dragging: true };
    target.navigate((view) => view.panned(right, down));
  });
  canvas.addEventListener('pointerup', () => {
    if (press && !press.dragging) target.pick(press.last);
    press = undefined;
  });
  canvas.addEventListener('pointercancel', () => (press = undefined));

  // The plain wheel scrolls the page. A pinch on a touchpad arrives with the control key.
  canvas.addEventListener('wheel', (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    target.navigate((view) => view.zoomed(Math.exp(-event.deltaY / 300), [event.offsetX, event.offsetY]));
  });
  canvas.addEventListener('keydown', (event) => {
    const change = KEYS.get(event.key);
    if (event.ctrlKey || event.metaKey || (!change && event.key !== 'Enter')) return;
    event.preventDefault();
    if (change) target.navigate(change);
    else target.pick([canvas.clientWidth / 2, canvas.clientHeight / 2]);
  });
}

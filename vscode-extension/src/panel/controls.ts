/** The inputs under the plot. */

import type { Parameter } from '../exploration';
import { element, formula } from './elements';

export function numberBox(label: string, onChange: (value: number) => void): HTMLInputElement {
  const box = element('input', { type: 'number', step: 'any', ariaLabel: label });
  box.addEventListener('input', () => {
    if (Number.isFinite(box.valueAsNumber)) onChange(box.valueAsNumber);
  });
  return box;
}

/** A slider, and a box for an exact value. A value typed outside the slider's range widens it. */
export function slider({ name, latex, value, min, max }: Parameter, onChange: (value: number) => void): HTMLElement {
  const range = element('input', { type: 'range', ariaLabel: `Slider for ${name}` });
  const place = (at: number) => {
    const [low, high] = [Math.min(min, at), Math.max(max, at)];
    const step = 10 ** Math.floor(Math.log10((high - low) / 100));
    Object.assign(range, { min: Math.ceil(low / step) * step, max: high, step, valueAsNumber: at });
  };
  const box = numberBox(`Value of ${name}`, (typed) => {
    place(typed);
    onChange(typed);
  });
  range.addEventListener('input', () => {
    box.valueAsNumber = Number(range.valueAsNumber.toPrecision(10));
    onChange(box.valueAsNumber);
  });
  place(value);
  box.valueAsNumber = value;
  return element('div', { className: 'slider' }, formula(latex), range, box);
}

/** An entry of the legend, which also turns its layer on and off. `swatch` is a class in style.css. */
export function toggle(label: string, swatch: string, checked: boolean, onChange: (on: boolean) => void): HTMLElement {
  const box = element('input', { type: 'checkbox', checked });
  box.addEventListener('change', () => onChange(box.checked));
  return element('label', {}, box, element('span', { className: `swatch ${swatch}` }), label);
}

export function button(text: string, title: string, onClick: () => void): HTMLElement {
  return element('button', { type: 'button', title, onclick: onClick }, text);
}

/** The panel's entry point: lays out the page and fills each part as its data arrives. */

import type { Content } from '../exploration';
import { element } from './elements';
import { Figure } from './figure';
import * as sections from './sections';

const heading = element('header');
const figure = new Figure();
const [claims, steps, advice] = [element('section'), element('section'), element('section')];
document.body.append(element('main', {}, heading, figure.root, claims, steps, advice));

window.addEventListener('message', ({ data }: MessageEvent<Content>) => {
  if (data.picture) {
    heading.replaceChildren(...sections.heading(data.picture));
    figure.show(data.picture);
    claims.replaceChildren(...sections.claims(data.picture));
  }
  if (data.derivation !== undefined) {
    figure.showSymmetry(data.derivation?.symmetry);
    steps.replaceChildren(...sections.steps(data.derivation));
  }
  if (data.advice) advice.replaceChildren(...sections.advice(data.advice));
});
acquireVsCodeApi().postMessage('loaded');

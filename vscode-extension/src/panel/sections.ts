/** The written parts of the panel: the equation, the claims, the steps and the advice. */

import type { AdvicePage, Claim, Derivation, Picture } from '../exploration';
import { element, formula } from './elements';
import { toHtml } from './markdown';
import { VERDICT_COLOURS } from './painter';

const MARKS: Record<Claim['verdict'], string> = {
  proved: '✓',
  confirmed: '✓',
  partial: '✓',
  refuted: '✗',
  undecided: '?',
};

const faint = (text: string) => element('p', { className: 'faint' }, text);

export function heading({ equation, types }: Picture): Node[] {
  const tags = types.map((type) => element('li', {}, type));
  return [formula(equation, true), element('ul', { className: 'types', ariaLabel: 'Types' }, ...tags)];
}

export function claims({ claims, notes }: Picture): Node[] {
  const rows = claims.map(({ latex, verdict, message }) =>
    element(
      'div',
      { className: 'claim' },
      element(
        'span',
        { className: `mark ${VERDICT_COLOURS[verdict]}`, ariaLabel: verdict, role: 'img' },
        MARKS[verdict],
      ),
      element('div', {}, formula(latex, true), faint(message)),
    ),
  );
  const title = rows.length > 1 ? 'Claimed solutions' : 'Claimed solution';
  return [...notes.map(faint), ...(rows.length > 0 ? [element('h2', {}, title), ...rows] : [])];
}

export function steps(derivation: Derivation | null): Node[] {
  const title = element('h2', {}, 'Steps');
  if (!derivation) return [title, faint('Solving…')];
  const items = derivation.steps.map(({ title, formulas }) =>
    element('li', {}, title, ...formulas.map((latex) => formula(latex, true))),
  );
  return [title, faint(derivation.summary), element('ol', { className: 'steps' }, ...items)];
}

function article(markdown: string): HTMLElement {
  const page = element('article');
  page.innerHTML = toHtml(markdown);
  for (const source of page.querySelectorAll<HTMLElement>('[data-math]')) {
    source.replaceWith(formula(source.textContent, source.dataset.math === 'display'));
  }
  return page;
}

/** A lone page is shown as it is. Of several the first is open. */
export function advice(pages: readonly AdvicePage[]): Node[] {
  if (pages.length === 1) return pages.map(({ markdown }) => article(markdown));
  const folded = pages.map(({ type, markdown }, index) =>
    element('details', { open: index === 0 }, element('summary', {}, type), article(markdown)),
  );
  return folded.length > 0 ? [element('h2', {}, 'Advice'), ...folded] : [];
}

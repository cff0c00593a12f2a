import assert from 'node:assert/strict';
import { test } from 'node:test';
import { recolour } from '../../src/client/formula-colour';
import { toHtml } from '../../src/panel/markdown';

test('the marker colour is replaced in images and nowhere else', () => {
  const hover = (colour: string) =>
    `#010203 ![y′](data:image/svg+xml;base64,${Buffer.from(`<svg fill="${colour}">ξ</svg>`).toString('base64')})`;
  assert.equal(recolour(hover('#010203').repeat(2), '#ffffff'), hover('#ffffff').repeat(2));
});

test('formulas are kept from Markdown', () => {
  assert.equal(
    toHtml('$a_1 * b_1 * c$ costs \\$2\n\n$$\nx \\\\ y\n$$').trim(),
    '<p><span data-math="inline">a_1 * b_1 * c</span> costs $2</p>\n<p><span data-math="display">\nx \\\\ y\n</span></p>',
  );
});

test('markup stays text, in prose and in formulas', () => {
  assert.doesNotMatch(toHtml('<img src=x> $<img src=x>$'), /<img/);
});

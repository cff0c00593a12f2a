/** The advice pages' Markdown, with $math$. Raw HTML in it stays text. */

import MarkdownIt from 'markdown-it';

const MATH = /^(\$\$?)((?:\\[^]|[^\\$])+)\1/;

const parser = new MarkdownIt({ html: false });

parser.inline.ruler.before('escape', 'math', (state, silent) => {
  const [whole, fence = '', latex = ''] = MATH.exec(state.src.slice(state.pos, state.posMax)) ?? [];
  if (!whole) return false;
  if (!silent) Object.assign(state.push('math', '', 0), { content: latex, markup: fence });
  state.pos += whole.length;
  return true;
});

parser.renderer.rules.math = (tokens, index) => {
  const { content = '', markup } = tokens[index] ?? {};
  return `<span data-math="${markup === '$$' ? 'display' : 'inline'}">${parser.utils.escapeHtml(content)}</span>`;
};

/** HTML in which each formula is the text of a `data-math` element: KaTeX's own HTML would need inline styles. */
export function toHtml(markdown: string): string {
  return parser.render(markdown);
}

/** Building the page. Strings become text nodes, so nothing that a user wrote is ever read as markup. */

import katex from 'katex';

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A typeset formula, or its source where KaTeX cannot read it. */
export function formula(latex: string, display = false): HTMLElement {
  const holder = element('span', { className: display ? 'formula display' : 'formula' });
  try {
    katex.render(latex, holder, { displayMode: display, strict: false, trust: false });
  } catch {
    holder.replaceChildren(element('code', {}, latex));
  }
  return holder;
}

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { parseRawGrammar, Registry } from 'vscode-textmate';

const FILE = 'language/ode.tmLanguage.json';

const grammar = new Registry({
  onigLib: loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm')).then(() => ({
    createOnigScanner,
    createOnigString,
  })),
  loadGrammar: () => Promise.resolve(parseRawGrammar(readFileSync(FILE, 'utf8'), FILE)),
}).loadGrammar('source.ode');

/** Each line, with the scopes that some of its tokens must have. */
const LINES: Record<string, Record<string, string>> = {
  "logistic: y' = 0.5y # slow": {
    logistic: 'entity.name.type',
    "y'": 'variable.language',
    '0.5': 'constant.numeric',
    '# slow': 'comment',
  },
  'hint: [f(x), x*g(y)]': { hint: 'keyword.control', f: 'entity.name.function' },
  'scheme: can': { scheme: 'keyword.control', can: 'constant.language' },
  'assume r > 0': { assume: 'keyword.control', '>': 'keyword.operator' },
  '2sinh x dx + cost dy = y(1 - y)': {
    sinh: 'support.function',
    dx: 'variable.language',
    cost: 'variable',
    y: 'variable',
  },
  'y′ = α e^x − π x²': { 'y′': 'variable.language', α: 'variable', e: 'constant.language', '²': 'constant.numeric' },
  'par gna=120': { par: 'keyword.control', gna: 'variable' },
};

for (const [line, expected] of Object.entries(LINES)) {
  test(line, async () => {
    const tokens = (await grammar)?.tokenizeLine(line, null).tokens ?? [];
    const scopes = new Map(tokens.map((token) => [line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)]));
    for (const [text, scope] of Object.entries(expected)) {
      assert.ok(scopes.get(text)?.startsWith(scope), `${text} is ${String(scopes.get(text))}`);
    }
  });
}

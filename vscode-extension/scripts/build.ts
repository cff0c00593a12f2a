/** Bundle the client and the panel into build/, with the licences of the packages that went into them. */

import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const shared = { bundle: true, minify: true, metafile: true, logLevel: 'warning' } as const;

rmSync('build/panel', { recursive: true, force: true });
const builds = [
  buildSync({
    ...shared,
    entryPoints: ['src/client/extension.ts'],
    outdir: 'build',
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
  }),
  buildSync({
    ...shared,
    entryPoints: ['src/panel/main.ts', 'src/panel/style.css'],
    outdir: 'build/panel',
    target: 'es2023',
    // KaTeX lists each font in three formats, and a browser takes the first.
    loader: { '.woff2': 'file' },
    external: ['*.woff', '*.ttf'],
  }),
];

const inputs = builds.flatMap((build) => Object.keys(build.metafile.inputs));
const packages = new Set(inputs.flatMap((file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
const notices = [...packages].sort().flatMap((folder) =>
  readdirSync(folder)
    .filter((file) => /^licen[cs]e/i.test(file))
    .map((file) => `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`),
);
writeFileSync('build/NOTICES.txt', notices.join(`\n${'-'.repeat(80)}\n`));

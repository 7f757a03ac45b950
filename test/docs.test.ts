// Runs what the manual shows.
//   A `js` block is a module. A line `console.log(…); // text` must print that text.
//   A `console` block has `$ ` commands and their output, in which `…` stands for anything.
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { cataloguePage } from '../scripts/docs/catalogue.js';
import { errataPage } from '../scripts/docs/errata.js';
import { root, run, scratch, shell } from './support/cli.js';

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
];
const blocks = (language) =>
  pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [...readFileSync(join(root, page), 'utf8').matchAll(/^```(\w+)\n([^]*?)^```/gm)]
        .filter((match) => match[1] === language)
        .map((match, i) => ({ name: `${page} #${i + 1}`, text: match[2] })),
    );

/** A project that has stochcheck installed and the examples at hand. */
function project(files = {}) {
  const cwd = scratch({ ...files, 'node_modules/.keep': '' });
  symlinkSync(root, join(cwd, 'node_modules/stochcheck'));
  symlinkSync(join(root, 'examples'), join(cwd, 'examples'));
  return cwd;
}

test.each(blocks('js'))('the code in $name runs', async ({ text }) => {
  const cwd = project({ 'example.mjs': text });
  const { code, stdout, stderr } = await run(process.execPath, ['example.mjs'], { cwd });
  expect([code, stderr]).toEqual([0, '']);
  for (const [, printed] of text.matchAll(/console\.log\(.*\); \/\/ (.*)$/gm))
    expect(stdout).toContain(printed);
});

test.each(blocks('console'))('the commands in $name print what is shown', async ({ text }) => {
  const cwd = project();
  for (const step of text.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.trimEnd().split('\n');
    const { code, stdout, stderr } = await shell(command, { cwd });
    const pattern = shown
      .join('\n')
      .split('…')
      .map((part) => part.replace(/[^\w\s]/g, '\\$&'));
    if (shown.length === 0) expect(code, stderr).toBe(0);
    else expect(stdout + stderr).toMatch(new RegExp(pattern.join('[^]*')));
  }
});

test.each([cataloguePage, errataPage])(
  '%o is current; if not, run `npm run docs`',
  async (make) => {
    const { path, text } = await make();
    expect(readFileSync(path, 'utf8')).toBe(text);
  },
);

test('every link leads somewhere, and every page is linked', () => {
  const markdown = pages.filter((page) => page.endsWith('.md'));
  const targets = markdown.flatMap((page) =>
    [
      ...readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!https?:)([\w./-]+)(#[\w-]+)?\)/g),
    ].map((match) => join(dirname(page), match[1])),
  );
  expect(targets.filter((target) => !existsSync(join(root, target)))).toEqual([]);
  expect(markdown.slice(1).filter((page) => !targets.includes(page))).toEqual([]);
});

/** What kind of program a file holds, and its code. */
import { readFileSync, statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { UsageError } from '../engine/errors.js';
import { isRecord } from '../engine/json.js';
import { decodeText } from '../input/text.js';

export type Language = 'javascript' | 'python' | 'r';

export interface Cell {
  /** Such as "cell 3, ". Empty for a whole file. */
  readonly label: string;
  readonly code: string;
}

export interface Source {
  readonly language: Language;
  readonly notebook: boolean;
  /** Empty for JavaScript, which Node loads. */
  readonly cells: readonly Cell[];
}

const JAVASCRIPT = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts'];
const NOTEBOOKS = ['.ipynb', '.rmd', '.qmd'];
const EXTENSIONS = [...JAVASCRIPT, '.py', '.r', ...NOTEBOOKS];
const LARGEST_MEGABYTES = 200;

export const extensionOf = (path: string): string => extname(path).toLowerCase();
export const isNotebook = (path: string): boolean => NOTEBOOKS.includes(extensionOf(path));
export const isSource = (path: string): boolean => EXTENSIONS.includes(extensionOf(path));

export function readSource(path: string): Source {
  const [name, extension] = [basename(path), extensionOf(path)];
  if (!isSource(path)) {
    const known = '.js .mjs .cjs .ts .py .R .ipynb .Rmd .qmd';
    throw new UsageError(`cannot run "${name}": its name must end in ${known}; or use --command`);
  }
  if (JAVASCRIPT.includes(extension)) return { language: 'javascript', notebook: false, cells: [] };
  if (statSync(path).size > LARGEST_MEGABYTES * 2 ** 20) {
    throw new UsageError(`${name} is larger than ${LARGEST_MEGABYTES} MB`);
  }
  const { text } = decodeText(readFileSync(path), { name });
  if (extension === '.ipynb') return jupyterCells(text, name);
  if (isNotebook(path)) return markdownChunks(text);
  const language = extension === '.py' ? 'python' : 'r';
  return { language, notebook: false, cells: [{ label: '', code: text }] };
}

function jupyterCells(text: string, name: string): Source {
  let notebook: unknown;
  try {
    notebook = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${name} is not a Jupyter notebook: ${(error as Error).message}`);
  }
  if (!isRecord(notebook) || !Array.isArray(notebook.cells)) {
    throw new UsageError(`${name} is not a Jupyter notebook of format 4: it has no cells`);
  }
  const metadata = notebook.metadata as Record<string, Record<string, unknown>> | undefined;
  const kernel = metadata?.kernelspec?.language ?? metadata?.language_info?.name ?? 'python';
  const language = /^(python|r$)/.exec(String(kernel).toLowerCase())?.[1] as Language | undefined;
  if (!language) throw new UsageError(`${name} is a ${String(kernel)} notebook, not Python or R`);
  const cells = notebook.cells.flatMap((cell: unknown, i) => {
    if (!isRecord(cell) || cell.cell_type !== 'code') return [];
    const code = [cell.source ?? ''].flat().join('').replace(/\r\n?/g, '\n');
    return [{ label: `cell ${i + 1}, `, code }];
  });
  return { language, notebook: true, cells };
}

/** R Markdown and Quarto, in the language of the first chunk. */
function markdownChunks(text: string): Source {
  const fence = /^[ \t]*```+ *\{(r|python)\b([^\n]*)\n([^]*?)^[ \t]*```/gim;
  const chunks = [...text.matchAll(fence)].map(([, engine, options, code], i) => ({
    language: engine.toLowerCase() as Language,
    skipped: /\beval *= *F|^#\| *eval: *false/m.test(
      `${options}\n${code.match(/^#\|.*/gm)?.join('\n')}`,
    ),
    cell: { label: `chunk ${i + 1}, `, code },
  }));
  const language = chunks[0]?.language ?? 'r';
  const kept = chunks.filter((chunk) => chunk.language === language && !chunk.skipped);
  return { language, notebook: true, cells: kept.map(({ cell }) => cell) };
}

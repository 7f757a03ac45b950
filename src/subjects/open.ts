/** Turns `file#function` into a subject. */
import { statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from '../engine/errors.js';
import { ProcessSubject, type Limits } from './process-subject.js';

const JAVASCRIPT = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts'];

export function openSubject(target: string, limits: Limits): ProcessSubject {
  const isFile = (path: string) => statSync(path, { throwIfNoEntry: false })?.isFile();
  // A path may itself contain "#".
  const cut = isFile(target) ? -1 : target.lastIndexOf('#');
  const [file, name] = cut < 0 ? [target, ''] : [target.slice(0, cut), target.slice(cut + 1)];
  if (!isFile(file)) throw new UsageError(`there is no file "${file}"`);
  if (!JAVASCRIPT.includes(extname(file))) {
    throw new UsageError(`cannot run "${file}": its name must end in ${JAVASCRIPT.join(' ')}`);
  }
  const runner = fileURLToPath(new URL('javascript/runner.js', import.meta.url));
  const args = [`--max-old-space-size=${limits.megabytes}`, runner, resolve(file), name];
  return new ProcessSubject({ command: process.execPath, args }, limits);
}

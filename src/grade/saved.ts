/** Keeps each student's result as soon as it is known, so that an interrupted run resumes. */
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { listFiles } from '../subjects/copy-files.js';
import type { StudentResult } from './scores.js';

const SAVED_VERSION = 1;

export function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 32);
}

/** Of the names and bytes in a file or folder, wherever it is. */
export function contentDigest(path: string): string {
  const hashed = (file: string) => createHash('sha256').update(readFileSync(file)).digest('hex');
  if (!statSync(path).isDirectory()) return digest([basename(path), hashed(path)]);
  return digest(listFiles(path).map((file) => [file, hashed(join(path, file))]));
}

/** No reader ever sees half a file. */
export function writeWhole(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.${process.pid}-${basename(path)}`);
  writeFileSync(draft, text);
  renameSync(draft, path);
}

export function writeJson(path: string, value: unknown): void {
  writeWhole(path, `${JSON.stringify(value, null, 2)}\n`);
}

/** A student's name as a file name on any system. A name that had to change gains a digest. */
export function fileName(name: string): string {
  const safe = name.replace(
    /[^\p{L}\p{M}\p{N}_.,@ -]|^[ .-]|[ .]$|^(con|prn|aux|nul|com\d|lpt\d)$/giu,
    '_',
  );
  const short = [...safe].slice(0, 50).join('');
  return short === name ? name : `${short}-${digest(name).slice(0, 8)}`;
}

function readSaved(path: string): Record<string, unknown> | undefined {
  try {
    const saved = JSON.parse(readFileSync(path, 'utf8')) as Record<string, unknown>;
    return saved.formatVersion === SAVED_VERSION ? saved : undefined;
  } catch {
    return undefined;
  }
}

export class SavedResults {
  constructor(private readonly folder: string) {}

  /** The first run's seed, so that later runs without one give everyone the same cases. */
  steadySeed(fresh: number): number {
    const path = join(this.folder, 'seed.json');
    const seed = readSaved(path)?.seed;
    if (typeof seed === 'number') return seed;
    writeJson(path, { formatVersion: SAVED_VERSION, seed: fresh });
    return fresh;
  }

  /** Undefined unless it was made from the same `key`. What needed review is always tried again. */
  get(name: string, key: string): StudentResult | undefined {
    const saved = readSaved(this.pathOf(name));
    const result = saved?.key === key ? (saved.result as StudentResult | undefined) : undefined;
    return result?.id === name && typeof result.score === 'number' ? result : undefined;
  }

  set(result: StudentResult, key: string): void {
    writeWhole(
      this.pathOf(result.id),
      JSON.stringify({ formatVersion: SAVED_VERSION, key, result }),
    );
  }

  private pathOf(name: string): string {
    return join(this.folder, `${fileName(name)}.result.json`);
  }
}

/** Finds the submissions among the grader's arguments, and each task's file within one. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { UsageError } from '../engine/errors.js';
import { isClutter, listFiles } from '../subjects/copy-files.js';
import { isNotebook, isSource } from '../subjects/source.js';
import type { Task } from './assignment.js';

export interface Submission {
  /** The student, as the gradebook names them. */
  readonly name: string;
  /** An absolute path, to a folder or to a lone file. */
  readonly path: string;
}

export interface Contents {
  readonly folder: string;
  /** Relative to `folder`. */
  readonly files: readonly string[];
  /** True for a submission that is one file, whose name is then the student's. */
  readonly lone: boolean;
}

export interface Search {
  /** What each folder is. If absent, a folder that is given alone and lacks the tasks' files is a class. */
  readonly folders?: 'class' | 'submission';
  /** Absolute paths that are never submissions. */
  readonly except: readonly string[];
}

/** Sorted by name, so that every shard sees the same order. */
export function findSubmissions(
  given: readonly string[],
  tasks: readonly Task[],
  search: Search,
): Submission[] {
  const paths = given.flatMap((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new UsageError(`there is no file or folder "${path}"`);
    const entries = stats.isDirectory() ? readdirSync(path).filter((name) => !isClutter(name)) : [];
    const isClass = search.folders
      ? search.folders === 'class'
      : given.length === 1 && looksLikeClass(entries, tasks);
    return stats.isDirectory() && isClass
      ? entries.map((name) => resolve(path, name))
      : [resolve(path)];
  });
  const kept = [...new Set(paths)].filter((path) => !search.except.includes(path));
  if (kept.length === 0) throw new UsageError(`there are no submissions in ${given.join(', ')}`);
  return named(kept).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function looksLikeClass(entries: readonly string[], tasks: readonly Task[]): boolean {
  if (entries.length === 1 && isSource(entries[0])) return false;
  return !tasks.some(
    ({ file }) =>
      file && entries.some((name) => extname(name) && matches(name, file.split('/').at(-1)!)),
  );
}

/** Namesakes are told apart by their extension, then by their path. */
function named(paths: readonly string[]): Submission[] {
  let common = dirname(paths[0]);
  while (
    paths.some((path) => relative(common, path).startsWith('..')) &&
    common !== dirname(common)
  ) {
    common = dirname(common);
  }
  const options = paths.map((path) => {
    const short = isSource(path) ? basename(path, extname(path)) : basename(path);
    return [short.normalize(), basename(path).normalize(), relative(common, path)];
  });
  const uses = new Map<string, number>();
  for (const name of options.flatMap((names) => [...new Set(names)]))
    uses.set(name, (uses.get(name) ?? 0) + 1);
  return paths.map((path, i) => ({
    name: options[i].find((name) => uses.get(name) === 1) ?? options[i][2],
    path,
  }));
}

export function contentsOf({ path }: Submission): Contents {
  if (statSync(path).isDirectory()) return { folder: path, files: listFiles(path), lone: false };
  return { folder: dirname(path), files: [basename(path)], lone: true };
}

/** In any folder and any case. `*` stands for any text, and a missing extension for any that can run. */
function matches(file: string, pattern: string): boolean {
  const pieces = pattern
    .normalize()
    .replace(/^\.\//, '')
    .split('*')
    .map((piece) => piece.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  const wanted = new RegExp(`(^|/)${pieces.join('[^/]*')}$`, 'i');
  const name = file.normalize();
  return wanted.test(name) || (isSource(name) && wanted.test(name.slice(0, -extname(name).length)));
}

/**
 * The files that might hold a task's function, the best first and only those that tie for best.
 * Under another name than the one asked for, a file counts if it defines the function.
 */
export function candidates(
  { folder, files, lone }: Contents,
  task: Task,
  functions: readonly string[],
): string[] {
  const sources = files.filter(isSource);
  if (lone) return sources;
  const asked = task.file ? sources.filter((file) => matches(file, task.file!)) : [];
  if (asked.length === 1 || (!task.file && sources.length === 1))
    return task.file ? asked : sources;
  const names = functions.map((name) => name.split('.')[0].replace(/\W/g, '\\$&')).join('|');
  const definition = new RegExp(
    `(\\b(def|function|const|let) +(${names})\\b)|\\b(${names}) *(<-|=) *(function|lambda)`,
  );
  const defining = (asked.length > 0 ? asked : sources).filter((file) =>
    definition.test(readFileSync(join(folder, file), 'utf8')),
  );
  const pool = defining.length > 0 ? defining : asked;
  const rank = (file: string) => 2 * file.split('/').length + Number(isNotebook(file));
  return pool.filter((file) => pool.every((other) => rank(file) <= rank(other)));
}

/** Finds the user's config without loading it. This file loads on every start. */
import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { UsageError } from '../engine/errors.js';
import type { CatalogueModules } from './options.js';

const NAMES = ['ts', 'mts', 'js', 'mjs', 'cjs'].map((ending) => `stochcheck.config.${ending}`);

/** The config travels among the catalogue's modules, so that it reaches workers too. */
const PREFIX = 'config:';

export const isConfig = (module: string): boolean => module.startsWith(PREFIX);

export function configPath(modules: CatalogueModules): string | undefined {
  return modules.find(isConfig)?.slice(PREFIX.length);
}

/** `flag` is the value of --config, or false for --no-config. */
export function configModules(flag: string | false | undefined): CatalogueModules {
  if (flag === false) return [];
  if (flag !== undefined && !statSync(flag, { throwIfNoEntry: false })?.isFile()) {
    throw new UsageError(`there is no config file "${flag}"`);
  }
  const path =
    flag ??
    projectFolders()
      .flatMap((folder) => NAMES.map((name) => join(folder, name)))
      .find(existsSync);
  return path === undefined ? [] : [PREFIX + resolve(path)];
}

/** This folder and those above it in the same package. Outside a package, only this one. */
function projectFolders(): string[] {
  const folders = [process.cwd()];
  for (let [folder] = folders; !existsSync(join(folder, 'package.json'));) {
    if (folder === dirname(folder)) return folders.slice(0, 1);
    folders.push((folder = dirname(folder)));
  }
  return folders;
}

import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { findContract } from '../../engine/catalogue.js';
import { UsageError } from '../../engine/errors.js';
import { plainText, shellCommand } from '../../report/text.js';
import { extensionOf } from '../../subjects/source.js';
import { starter, type StarterLanguage } from '../../subjects/starter.js';
import { loadCatalogue } from '../load-catalogue.js';
import type { CatalogueModules } from '../options.js';

const BY_EXTENSION: Readonly<Record<string, StarterLanguage>> = {
  '.ts': 'ts',
  '.py': 'python',
  '.r': 'r',
};

export async function init(
  modules: CatalogueModules,
  id: string,
  { lang, out }: { readonly lang?: StarterLanguage; readonly out?: string },
): Promise<void> {
  const contract = findContract(await loadCatalogue(modules, id), id);
  const text = starter(contract, lang ?? BY_EXTENSION[extensionOf(out ?? '')] ?? 'js');
  if (out === undefined) return void process.stdout.write(text);
  if (existsSync(out)) throw new UsageError(`"${out}" already exists`);
  mkdirSync(dirname(out), { recursive: true });
  writeFileSync(out, text, { flag: 'wx' });
  const next = shellCommand(['stochcheck', 'check', id, out]);
  process.stdout.write(`${plainText(`Wrote ${out}. Fill it in, then run: ${next}`)}\n`);
}

import type { Catalogue } from '../engine/catalogue.js';
import type { CatalogueModules } from './options.js';

/** With `until`, stops after the first module that has that id. */
export async function loadCatalogue(modules: CatalogueModules, until?: string): Promise<Catalogue> {
  let catalogue: Catalogue = [];
  for (const url of modules) {
    catalogue = [...catalogue, ...((await import(url)) as { default: Catalogue }).default];
    if (catalogue.some(({ id }) => id === until)) break;
  }
  return catalogue;
}

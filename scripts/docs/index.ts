/** Rewrites the generated pages of the manual: `npm run docs`. */
import { writeFileSync } from 'node:fs';
import { cataloguePage } from './catalogue.js';
import { errataPage } from './errata.js';

for (const { path, text } of [await cataloguePage(), await errataPage()]) writeFileSync(path, text);

#!/usr/bin/env node
import { main } from '../src/cli/program.js';

const catalogue = ['../properties/index.js', '../golden/index.js'].map(
  (path) => new URL(path, import.meta.url).href,
);

await main(process.argv.slice(2), catalogue);

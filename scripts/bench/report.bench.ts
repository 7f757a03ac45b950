import { statSync } from 'node:fs';
import { join } from 'node:path';
import { shellCommand } from '../../src/report/text.js';
import { commandSeconds, scratch, stochcheck, type Row } from './harness.js';

export default function* benchmark(): Iterable<Row> {
  const page = join(scratch, 'verify.html');
  commandSeconds(`${stochcheck} verify --effort quick --html ${shellCommand([page])}`, 1);
  yield { name: 'HTML report of verify', value: statSync(page).size / 1e6, unit: 'MB', most: 5 };
}

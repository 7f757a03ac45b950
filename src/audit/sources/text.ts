/** Numbers written as text, as people and programs save them, and dieharder's ASCII files. */
import { UsageError } from '../../engine/errors.js';
import { formatCount } from '../../numerics/format.js';
import type { SourceSettings } from '../settings.js';
import type { ReadBytes } from './bytes.js';
import type { Source } from './source.js';
import { linesOf, NumberReader } from './text-lines.js';
import { valueSource, type Values } from './values.js';

function toValues(tokens: readonly string[], name: string): Values {
  const numbers = new Float64Array(tokens.length);
  let exact = true;
  for (let i = 0; i < tokens.length; i++) {
    numbers[i] = Number(tokens[i]);
    exact &&= Math.abs(numbers[i]) <= Number.MAX_SAFE_INTEGER;
  }
  if (exact) return numbers;
  return BigUint64Array.from(tokens, (token) => {
    const value = /^[+-]?\d+$|^0x/i.test(token) ? BigInt(token) : undefined;
    if (value !== undefined && value >= -(2n ** 63n) && value < 2n ** 64n) return value;
    throw new UsageError(`${name} has ${token.slice(0, 40)}, which is not a 64-bit integer`);
  });
}

export async function textSource(
  name: string,
  read: ReadBytes,
  settings: SourceSettings,
): Promise<Source> {
  const reader = new NumberReader(name);
  const batches = (async function* () {
    for await (const lines of linesOf(read, name, settings.signal)) {
      const tokens = reader.numbers(lines);
      if (tokens.length > 0) yield toValues(tokens, name);
    }
  })();
  const pull = async () => (await batches.next()).value ?? new Float64Array();
  const waiting = [await pull()];
  if (waiting[0].length === 0 && reader.titles > reader.fields.size) {
    throw new UsageError(`${name} holds text but no numbers`);
  }
  const numbit = dieharderBits(
    reader,
    name,
    settings.format === 'dieharder' && waiting[0].length > 0,
  );
  const bits = settings.modulus === undefined ? (settings.bits ?? numbit) : undefined;
  const next = async () => waiting.pop() ?? pull();
  const source = await valueSource({ name, origin: 'text', next }, { ...settings, bits });
  const titles = reader.titles - reader.fields.size;
  const skipped = `Skipped ${formatCount(titles, 'line')} of words above the numbers.`;
  return { ...source, notes: [...(titles > 0 ? [skipped] : []), ...source.notes] };
}

function dieharderBits({ fields }: NumberReader, name: string, required: boolean) {
  const [type, numbit] = [fields.get('type'), fields.get('numbit')];
  if (numbit === undefined || type === undefined) {
    if (!required) return undefined;
    throw new UsageError(`${name} lacks dieharder's "type:" or "numbit:" line; try --format text`);
  }
  if (!/^[diuf]$/.test(type)) {
    throw new UsageError(`${name} has "type: ${type}"; only decimal (d, i, u, f) can be read`);
  }
  if (type === 'f') return undefined;
  if (/^\d+$/.test(numbit) && Number(numbit) >= 1 && Number(numbit) <= 64) return Number(numbit);
  throw new UsageError(`${name} has "numbit: ${numbit}", which must be from 1 to 64`);
}

/** Numbers written as text, as people and programs save them, and dieharder's ASCII files. */
import { UsageError } from '../../engine/errors.js';
import { decodeStream } from '../../input/text.js';
import type { SourceSettings } from '../settings.js';
import type { ReadBytes } from './bytes.js';
import type { Source } from './source.js';
import { valueSource, type Values } from './values.js';

/** Lines are cut here, between numbers, so that a file of one long line needs no more memory. */
const LONGEST_LINE = 2 ** 16;
const MOST_TITLE_LINES = 20;
const SEPARATORS = /[\s,;"'[\]]+/;
const NUMBER = /^(?:[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|0x[\da-f]+)$/i;

async function* chunksOf(read: ReadBytes): AsyncIterable<Uint8Array> {
  for (let length = 1; length > 0;) {
    const chunk = new Uint8Array(2 ** 16);
    if ((length = await read(chunk)) > 0) yield chunk.subarray(0, length);
  }
}

interface Lines {
  readonly lines: readonly string[];
  /** The number of the first. */
  readonly from: number;
}

async function* linesOf(read: ReadBytes, name: string, signal: AbortSignal): AsyncIterable<Lines> {
  let rest = '';
  let from = 1;
  for await (const piece of decodeStream(chunksOf(read), { name })) {
    const lines = (rest + piece).split('\n');
    const whole = lines.length - 1;
    rest = lines.pop()!;
    if (rest.length > LONGEST_LINE) {
      const cut = Math.max(...[...' \t,;'].map((mark) => rest.lastIndexOf(mark))) + 1;
      if (cut === 0) throw new UsageError(`${name}, line ${from + whole}: numbers need separators`);
      lines.push(rest.slice(0, cut));
      rest = rest.slice(cut);
    }
    yield { lines, from };
    from += whole;
  }
  // Out of time, the last number may have been cut in two.
  if (!signal.aborted) yield { lines: [rest], from };
}

/** Without comments, or the position that R prints at the start of a line. */
function tokensOf(line: string): string[] {
  const content = line.replace(/#.*|^\s*\[\d+\](?=\s+\S)/g, '');
  return content.split(SEPARATORS).filter((token) => token !== '');
}

/** What stands above the numbers: titles, column names, or dieharder's `key: value` lines. */
interface Preamble {
  lines: number;
  over: boolean;
  readonly fields: Map<string, string>;
}

function parseLines({ lines, from }: Lines, preamble: Preamble, name: string): string[] {
  const tokens: string[] = [];
  const refuse = (index: number, problem: string) =>
    new UsageError(`${name}, line ${from + index}: ${problem}`);
  lines.forEach((line, index) => {
    if (NUMBER.test(line)) return void (tokens.push(line), (preamble.over = true));
    const row = tokensOf(line);
    const word = row.find((token) => !NUMBER.test(token));
    if (word === undefined) {
      const ambiguous =
        /(?:^|[\s;"])(0,\d{3,}|[1-9]\d?\d?(?:[,'\u00a0\u202f]\d{3}){2,})(?=$|[\s;"])/;
      const [, marked] = ambiguous.exec(line) ?? [];
      if (marked) throw refuse(index, `write "${marked}" with a decimal point and no other marks`);
      for (const token of row) tokens.push(token);
      preamble.over ||= row.length > 0;
    } else if (preamble.over || ++preamble.lines > MOST_TITLE_LINES || isData(word)) {
      const hint = /^[\da-f]+$/i.test(word) ? '; hexadecimal needs 0x in front' : '';
      throw refuse(index, `"${word.slice(0, 40)}" is not a number${hint}`);
    } else {
      const [, key, value] = /^\W*(type|count|numbit)\s*:\s*(\w+)/i.exec(line) ?? [];
      if (key) preamble.fields.set(key.toLowerCase(), value.toLowerCase());
    }
  });
  return tokens;
}

/** A missing value or bare hexadecimal, which must not pass for a title. */
const isData = (word: string) => /^(?:na|nan|[+-]?inf(?:inity)?|[\da-f]{8,})$/i.test(word);

/** Row numbers, or a constant label, beside the outputs would be tested as outputs. */
function refuseTable({ lines }: Lines, name: string): void {
  const rows = lines.slice(0, 64).map(tokensOf);
  const data = rows.filter((row) => row.length > 0 && row.every((token) => NUMBER.test(token)));
  if (data.length < 16 || data[0].length < 2) return;
  const column = data[0].findIndex((top, j) =>
    data.every((row, i) => Number(row[j]) === Number(top) + i),
  );
  if (column < 0) return;
  throw new UsageError(`column ${column + 1} of ${name} counts the rows; keep only the outputs`);
}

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
  const preamble: Preamble = { lines: 0, over: false, fields: new Map() };
  const batches = (async function* () {
    for await (const lines of linesOf(read, name, settings.signal)) {
      if (!preamble.over) refuseTable(lines, name);
      const tokens = parseLines(lines, preamble, name);
      if (tokens.length > 0) yield toValues(tokens, name);
    }
  })();
  const pull = async () => (await batches.next()).value ?? new Float64Array();
  const waiting = [await pull()];
  if (waiting[0].length === 0 && preamble.lines > preamble.fields.size) {
    throw new UsageError(`${name} holds text but no numbers`);
  }
  const numbit = dieharderBits(preamble, name, settings.format === 'dieharder');
  const bits = settings.modulus === undefined ? (settings.bits ?? numbit) : undefined;
  const next = async () => waiting.pop() ?? pull();
  return valueSource({ name, origin: 'text', next }, { ...settings, bits });
}

function dieharderBits({ fields, over }: Preamble, name: string, required: boolean) {
  const [type, numbit] = [fields.get('type'), fields.get('numbit')];
  if (numbit === undefined || type === undefined) {
    if (!required || !over) return undefined;
    throw new UsageError(`${name} lacks dieharder's "type:" or "numbit:" line; try --format text`);
  }
  if (!/^[diuf]$/.test(type)) {
    throw new UsageError(`${name} has "type: ${type}"; only decimal (d, i, u, f) can be read`);
  }
  if (type === 'f') return undefined;
  if (/^\d+$/.test(numbit) && Number(numbit) >= 1 && Number(numbit) <= 64) return Number(numbit);
  throw new UsageError(`${name} has "numbit: ${numbit}", which must be from 1 to 64`);
}

/** NumPy's .npy format, versions 1 to 3: plain and structured arrays of real numbers. */
import { UsageError } from '../engine/errors.js';
import { isCounter } from './cells.js';
import { chooseColumns, type Column } from './columns.js';
import { Collector, requireCount, type Sample, type SampleOptions } from './sample.js';

const MAGIC = Buffer.from('\x93NUMPY', 'latin1');

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

const GETTERS: Readonly<Record<string, Getter | undefined>> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  i1: (view, at) => view.getInt8(at),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  u4: (view, at, little) => view.getUint32(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

const LAST_EXACT_INTEGER: Readonly<Record<string, number | undefined>> = {
  f2: 2 ** 11,
  f4: 2 ** 24,
};

/** A column of the array: its type, such as `<f8`, and where its values lie. */
interface Field {
  readonly name?: string;
  readonly type: string;
  readonly start: number;
  readonly stride: number;
}

export function isNpy(bytes: Uint8Array): boolean {
  return MAGIC.equals(bytes.subarray(0, MAGIC.length));
}

export function readNpy(bytes: Uint8Array, options: SampleOptions): Sample {
  const { name } = options;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const { fields, rows, end } = readLayout(bytes, view, name);
  if (end !== bytes.length) {
    const why = end > bytes.length ? 'it is cut short' : 'save one array to a file';
    throw new UsageError(
      `${name} has ${bytes.length} bytes where its header promises ${end}; ${why}`,
    );
  }
  const readers = fields.map(({ type, start, stride }) => {
    const [get, little] = [GETTERS[type.slice(1)], type[0] !== '>'];
    return get && ((row: number) => get(view, start + row * stride, little));
  });
  const columns = fields.map((field, i): Column => {
    const read = readers[i];
    const top = read && Array.from({ length: Math.min(rows, 100) }, (_, row) => read(row));
    return { name: field.name, holds: !top ? 'other' : isCounter(top) ? 'rows' : 'numbers' };
  });
  const { chosen, notes } = chooseColumns(columns, options);
  const reads = chosen.map((i) => readers[i] ?? refuseType(fields[i].type, name));
  requireCount(rows * reads.length, name);
  const values = new Float64Array(rows * reads.length);
  reads.forEach((read, k) => {
    for (let row = 0; row < rows; row++) values[row * reads.length + k] = read(row);
  });
  const exactTo = LAST_EXACT_INTEGER[fields[chosen[0]].type.slice(1)];
  const lostDigits = exactTo !== undefined && values.some((x) => Math.abs(x) > exactTo);
  if (!options.missing) return { values, notes, lostDigits };
  const collector = new Collector(options, 'entry');
  values.forEach((value, i) => collector.add(value, i + 1));
  return collector.finish(notes, lostDigits);
}

function readLayout(
  bytes: Uint8Array,
  view: DataView,
  name: string,
): { fields: Field[]; rows: number; end: number } {
  const damaged = () => new UsageError(`${name} has a damaged .npy header`);
  if (bytes.length < 12 || ![1, 2, 3].includes(bytes[6])) throw damaged();
  const from = bytes[6] === 1 ? 10 : 12;
  const data = from + (from === 10 ? view.getUint16(8, true) : view.getUint32(8, true));
  const header = new TextDecoder(bytes[6] === 3 ? 'utf-8' : 'latin1').decode(
    bytes.subarray(from, data),
  );
  const descr = /'descr':\s*('[^']*'|\[.*\])/.exec(header)?.[1];
  const shape = /'shape':\s*\(([\d\sL,]*)\)/.exec(header)?.[1];
  if (descr === undefined || shape === undefined) throw damaged();
  const sides = (shape.match(/\d+/g) ?? []).map(Number).filter((side) => side !== 1);
  const count = sides.reduce((a, b) => a * b, 1);
  requireCount(sides[0] ?? 1, name);

  if (descr.startsWith('[')) {
    const entries = [...descr.matchAll(/\('([^']*)', '([^']*)'\)/g)];
    if (entries.length !== descr.split('(').length - 1) refuseType(descr, name);
    const sizes = entries.map(([, , type]) => byteSize(type, name));
    const stride = sizes.reduce((a, b) => a + b, 0);
    let start = data;
    const fields = entries.map(([, label, type], i) => ({
      name: label,
      type,
      stride,
      start: (start += sizes[i]) - sizes[i],
    }));
    return { fields, rows: count, end: data + count * stride };
  }
  const type = descr.slice(1, -1);
  if (!GETTERS[type.slice(1)]) refuseType(type, name);
  const size = byteSize(type, name);
  const end = data + count * size;
  const width = sides.length > 1 && count > 0 ? sides.at(-1)! : 1;
  if (end !== bytes.length) return { fields: [], rows: 0, end };
  if (width > 1e5) {
    throw new UsageError(`${name} has shape (${shape}); save one row of it, or all with .ravel()`);
  }
  const rows = count / width;
  const byColumn = /'fortran_order':\s*True/.test(header);
  const fields = Array.from({ length: width }, (_, i) => ({
    type,
    start: data + i * size * (byColumn ? rows : 1),
    stride: size * (byColumn ? 1 : width),
  }));
  return { fields, rows, end };
}

function byteSize(type: string, name: string): number {
  const [, kind, digits] = /^[<>|=]([a-zA-Z])(\d+)/.exec(type) ?? refuseType(type, name);
  return Number(digits) * (kind === 'U' ? 4 : 1);
}

function refuseType(type: string, name: string): never {
  throw new UsageError(
    `${name} holds the type ${type.slice(0, 60)}; save real numbers, with .astype(float)`,
  );
}

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const sign = bits >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** Turns a saved file into text, however an editor, a shell or a spreadsheet encoded it. */
import { isUtf8 } from 'node:buffer';
import { UsageError } from '../engine/errors.js';

export interface TextOptions {
  /** What to call the input in messages. */
  readonly name?: string;
  /** Such as `windows-1250` or `shift_jis`. A byte-order mark overrides it. */
  readonly encoding?: string;
}

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` for every line end. */
  readonly text: string;
  readonly encoding: string;
  /**
   * True if the file is in some legacy code page and Windows-1252 was assumed. Its ASCII is right,
   * but other letters may not be, so say so where they matter.
   */
  readonly guessed: boolean;
}

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const NOT_TEXT: readonly (readonly [string, readonly number[]])[] = [
  ['a zip archive, such as .xlsx or .npz; save it as CSV or .npy', [0x50, 0x4b, 3, 4]],
  ['an old Office file; save it as CSV', [0xd0, 0xcf, 0x11, 0xe0]],
  ['compressed with gzip; unpack it first', [0x1f, 0x8b, 8]],
];

const SNIFFED_BYTES = 4096;
const LEGACY = 'windows-1252';

/** Throws a UsageError for input that is not text, or not in the encoding that it claims. */
export function decodeText(bytes: Uint8Array, options: TextOptions = {}): DecodedText {
  const declared = markedEncoding(bytes) ?? options.encoding ?? wideEncoding(bytes);
  const encoding = declared ?? (isUtf8(bytes) ? 'utf-8' : LEGACY);
  const text = reader(bytes, encoding, options.name)(bytes, true);
  return { text, encoding, guessed: declared === undefined && encoding === LEGACY };
}

/**
 * The same for a stream of any length. The pieces need not end at line ends. The encoding is settled
 * by the first bytes, so stray bytes of a code page further on become U+FFFD.
 */
export async function* decodeStream(
  chunks: AsyncIterable<Uint8Array>,
  options: TextOptions = {},
): AsyncGenerator<string> {
  const open = (head: Uint8Array) => {
    const declared = markedEncoding(head) ?? options.encoding ?? wideEncoding(head);
    const start = new TextDecoder().decode(head, { stream: true });
    const encoding = declared ?? (start.includes('\ufffd') ? LEGACY : 'utf-8');
    return reader(head, encoding, options.name, declared !== undefined);
  };
  let head: Uint8Array = new Uint8Array();
  let read: Reader | undefined;
  for await (const chunk of chunks) {
    if (read) yield read(chunk, false);
    else if ((head = Buffer.concat([head, chunk])).length >= SNIFFED_BYTES) {
      yield (read = open(head))(head, false);
    }
  }
  yield read ? read(new Uint8Array(), true) : open(head)(head, true);
}

const startsWith = (bytes: Uint8Array, start: readonly number[]) =>
  start.every((byte, i) => bytes[i] === byte);

function markedEncoding(bytes: Uint8Array): string | undefined {
  return MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0];
}

/** UTF-16 without a mark shows in its ASCII characters, whose every other byte is zero. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i & 1] += Number(byte === 0)));
  const most = Math.max(...zeros);
  if (most === 0 || most < head.length / 8 || Math.min(...zeros) > most / 8) return undefined;
  return zeros[1] === most ? 'utf-16le' : 'utf-16be';
}

type Reader = (bytes: Uint8Array, last: boolean) => string;

function reader(head: Uint8Array, encoding: string, name = 'the input', fatal = true): Reader {
  const other = NOT_TEXT.find(([, magic]) => startsWith(head, magic));
  if (other) throw new UsageError(`${name} is ${other[0]}`);
  const decode = decoder(encoding, fatal);
  let afterReturn = false;
  return (bytes, last) => {
    let text: string;
    try {
      text = decode(bytes, last);
    } catch {
      throw new UsageError(`${name} is not valid ${encoding}; it may be cut short, or not be text`);
    }
    if (text.includes('\0')) throw new UsageError(`${name} holds binary data, not text`);
    const continued = afterReturn && text.startsWith('\n');
    if (text) afterReturn = text.endsWith('\r');
    return tidy(continued ? text.slice(1) : text);
  };
}

/** Joined files keep their marks in mid-text, and DOS programs end a file with Ctrl-Z. */
function tidy(text: string): string {
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return body.replaceAll('\ufeff', '').replace(/\r\r?\n|[\r\u2028\u2029]/g, '\n');
}

function decoder(encoding: string, fatal: boolean): Reader {
  if (/^utf-32[lb]e$/.test(encoding)) return utf32Decoder(encoding === 'utf-32le');
  try {
    const native = new TextDecoder(encoding.replace(/^cp(?=125\d$)/i, 'windows-'), { fatal });
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
    return (bytes, last) => native.decode(bytes, { stream: true }) + (last ? native.decode() : '');
  } catch {
    throw new UsageError(`unknown encoding "${encoding}"; try utf-8, windows-1250 or shift_jis`);
  }
}

function utf32Decoder(littleEndian: boolean): Reader {
  let rest: Uint8Array = new Uint8Array();
  return (bytes, last) => {
    const all = Buffer.concat([rest, bytes]);
    const end = last ? all.length : all.length & ~3;
    let text = '';
    for (let i = 0; i < end; i += 4) {
      text += String.fromCodePoint(littleEndian ? all.readUInt32LE(i) : all.readUInt32BE(i));
    }
    rest = all.subarray(end);
    return text;
  };
}

import { expect, test } from 'vitest';
import { decodeStream, decodeText } from '../../src/input/text.js';

const text = `Größe – €\n${'1.5\n-2\n'.repeat(900)}`;
const wide = (value) => Buffer.from(value, 'utf16le');
const saved = {
  'UTF-8': Buffer.from(text),
  'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': wide(`\ufeff${text}`),
  'UTF-16BE with a mark': wide(`\ufeff${text}`).swap16(),
  'bare UTF-16LE': wide(text.replaceAll('\n', '\r\n')),
  'bare UTF-16BE': wide(text).swap16(),
  'UTF-32': Buffer.from(Uint32Array.from(`\ufeff${text}`, (c) => c.codePointAt(0)).buffer),
  'Windows-1252': Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1'),
  'DOS line ends and Ctrl-Z': Buffer.from(`${text.replaceAll('\n', '\r\n')}\x1a`),
  'old Mac line ends': Buffer.from(text.replaceAll('\n', '\r')),
};

test.each(Object.keys(saved))('%s gives the same text, whole or in pieces', async (form) => {
  const bytes = saved[form];
  expect(decodeText(bytes)).toMatchObject({ text, guessed: form === 'Windows-1252' });
  async function* pieces() {
    for (let i = 0; i < bytes.length; i += 7) yield bytes.subarray(i, i + 7);
  }
  let streamed = '';
  for await (const piece of decodeStream(pieces())) streamed += piece;
  expect(streamed).toBe(text);
});

test('another code page can be named', () => {
  expect(decodeText(Buffer.from([0xb3, 0xf3]), { encoding: 'cp1250' }).text).toBe('łó');
});

test.each([
  [Buffer.from('PK\x03\x04'), {}, 'a.csv is a zip archive'],
  [Buffer.from([1, 0, 0, 0, 0, 0, 7, 9]), {}, 'a.csv holds binary data'],
  [wide('\ufeff12').subarray(0, 5), {}, 'a.csv is not valid utf-16le'],
  [Buffer.from('1'), { encoding: 'klingon' }, 'unknown encoding "klingon"'],
])('what is not text is refused by name: %#', (bytes, options, message) => {
  expect(() => decodeText(bytes, { name: 'a.csv', ...options })).toThrow(message);
});

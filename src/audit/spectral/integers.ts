/** Reads the integers that people write for a generator: `2^31-1`, `0x5DEECE66D`, `1e9+7`, `1<<48`. */
import { UsageError } from '../../engine/errors.js';

const TOKEN = /0x[\da-f]+|0b[01]+|\d+(?:e\d+)?|\*\*|<<|\S/gi;
const MOST_BITS = 1024;
const MOST_CHARACTERS = 400;

export function readInteger(name: string, text: string): bigint {
  const fail = (rule: string): never => {
    throw new UsageError(`${name} must ${rule}, got ${JSON.stringify(text.slice(0, 60))}`);
  };
  const malformed = () => fail('be an integer such as 48271, 0x5DEECE66D or 2^31-1');
  const tooLarge = () => fail('be at most 2^128');
  if (text.length > MOST_CHARACTERS) tooLarge();
  // Digit separators and the suffixes of C and JavaScript come along when a constant is pasted.
  const bare = text.replace(/(?<=[\da-f])(_(?=[\da-f])|,(?=\d{3}(?!\d))|(u?l{0,2}|n)\b)/gi, '');
  const tokens: string[] = bare.match(TOKEN) ?? [];
  const accept = (...wanted: string[]) =>
    wanted.includes(tokens[0]) && tokens.shift() !== undefined;

  function raise(base: bigint, exponent: bigint): bigint {
    if (exponent < 0n) malformed();
    if (Number(exponent) * base.toString(2).length > MOST_BITS) tooLarge();
    return base ** exponent;
  }

  function shift(): bigint {
    const value = sum();
    return accept('<<') ? value * raise(2n, sum()) : value;
  }

  function sum(): bigint {
    for (let value = product(); ;) {
      if (accept('+')) value += product();
      else if (accept('-', '−')) value -= product();
      else return value;
    }
  }

  function product(): bigint {
    const value = power();
    return accept('*') ? value * product() : value;
  }

  function power(): bigint {
    if (accept('-')) return -power();
    const base = atom();
    return accept('^', '**') ? raise(base, power()) : base;
  }

  function atom(): bigint {
    if (accept('(')) {
      const inner = shift();
      return accept(')') ? inner : malformed();
    }
    const token = tokens.shift() ?? '';
    if (!/^\d/.test(token)) malformed();
    const [, digits, exponent] = /^(\d+)e(\d+)$/i.exec(token) ?? [];
    return digits ? BigInt(digits) * raise(10n, BigInt(exponent)) : BigInt(token);
  }

  const value = shift();
  return tokens.length > 0 ? malformed() : value;
}

/**
 * The arithmetic that describes function-valued parameters. It is small so that every language
 * can rebuild a formula as a native function from its tree.
 *
 *   numbers, `pi`, `inf`, names    + - * / ^    < <= > >=    x[0]    [a, b]    calls to ARITY
 */
import { UsageError } from '../errors.js';

export type Operator = '+' | '-' | '*' | '/' | '^' | '<' | '<=' | '>' | '>=';

export type Expression =
  | { readonly type: 'number'; readonly value: number }
  | { readonly type: 'name'; readonly name: string }
  | { readonly type: 'negate'; readonly of: Expression }
  | {
      readonly type: 'binary';
      readonly operator: Operator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly type: 'call'; readonly name: string; readonly args: readonly Expression[] }
  /** The index counts from 0 in every language. */
  | { readonly type: 'index'; readonly of: Expression; readonly index: number }
  | { readonly type: 'list'; readonly items: readonly Expression[] };

/** The functions a formula may call, with their argument counts. `if` is `if(test, then, else)`. */
export const ARITY: ReadonlyMap<string, number> = new Map([
  ...'abs atan ceil cos cosh exp expm1 floor log log1p sin sinh sqrt tan tanh'
    .split(' ')
    .map((name) => [name, 1] as const),
  ['min', 2],
  ['max', 2],
  ['if', 3],
]);

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['inf', Infinity],
]);
const LEVELS: readonly (readonly string[])[] = [
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/'],
];
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_]\w*|<=|>=|\*\*|\S/gi;

/** Parses `source`, in which only `names` may appear as variables. */
export function parseExpression(source: string, names: readonly string[]): Expression {
  const tokens: string[] = source.match(TOKEN) ?? [];
  let at = 0;
  const fail = (problem: string): never => {
    throw new UsageError(`cannot read "${source}": ${problem}`);
  };
  const unexpected = () =>
    fail(at < tokens.length ? `unexpected "${tokens[at]}"` : 'it ends early');
  const accept = (token: string) => tokens[at] === token && ++at > 0;
  const expect = (token: string) => accept(token) || unexpected();

  function binary(level = 0): Expression {
    if (level === LEVELS.length) return unary();
    let left = binary(level + 1);
    while (LEVELS[level].includes(tokens[at])) {
      const operator = tokens[at++] as Operator;
      left = { type: 'binary', operator, left, right: binary(level + 1) };
    }
    return left;
  }

  function unary(): Expression {
    if (accept('-')) return { type: 'negate', of: unary() };
    let left = atom();
    while (accept('[')) {
      if (!/^\d+$/.test(tokens[at])) unexpected();
      left = { type: 'index', of: left, index: Number(tokens[at++]) };
      expect(']');
    }
    const raised = accept('^') || accept('**');
    return raised ? { type: 'binary', operator: '^', left, right: unary() } : left;
  }

  function items(close: string): Expression[] {
    const found = [binary()];
    while (accept(',')) found.push(binary());
    expect(close);
    return found;
  }

  function atom(): Expression {
    if (accept('[')) return { type: 'list', items: items(']') };
    if (accept('(')) {
      const inner = binary();
      expect(')');
      return inner;
    }
    if (!/^(\w|\.\d)/.test(tokens[at] ?? '')) unexpected();
    const name = tokens[at++];
    if (/^[\d.]/.test(name)) return { type: 'number', value: Number(name) };
    if (accept('(')) {
      const arity = ARITY.get(name) ?? fail(`"${name}" is not a known function`);
      const args = items(')');
      if (args.length !== arity) fail(`${name} takes ${arity}, not ${args.length}, arguments`);
      return { type: 'call', name, args };
    }
    if (names.includes(name)) return { type: 'name', name };
    const known = [...names, ...CONSTANTS.keys()].join(', ');
    return {
      type: 'number',
      value: CONSTANTS.get(name) ?? fail(`"${name}" is not one of ${known}`),
    };
  }

  const tree = binary();
  if (at < tokens.length) unexpected();
  return tree;
}

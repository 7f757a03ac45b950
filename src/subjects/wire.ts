/** How values travel between processes: JSON, with tags for what JSON lacks. */
import { formula, isFormula, type FormulaText } from '../engine/formula/formula.js';
import { parseExpression } from '../engine/formula/parse.js';
import { isRecord } from '../engine/json.js';

export const PROTOCOL_VERSION = 1;

/** One line of JSON. NaN and infinities become `{"$number": "NaN"}`; formulas `{"$formula": …}`. */
export function encode(message: object): string {
  return `${JSON.stringify(message, function (this: Record<string, unknown>, key, value: unknown) {
    const original = this[key];
    if (isFormula(original)) {
      const { variables, source } = original;
      return { $formula: { variables, source, tree: parseExpression(source, variables) } };
    }
    if (typeof value === 'number')
      return Number.isFinite(value) ? value : { $number: String(value) };
    if (typeof value === 'bigint') return { $integer: String(value) };
    if (typeof value === 'function') return { $other: 'a function' };
    if (value === undefined && Array.isArray(this)) return { $other: 'undefined' };
    return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  })}\n`;
}

/** Formulas are rebuilt only in what comes from the harness. */
export function decode(line: string, sender: 'harness' | 'subject'): unknown {
  if (!line.includes('"$')) return JSON.parse(line);
  return JSON.parse(line, (_, value: unknown) => {
    if (!isRecord(value)) return value;
    if (typeof value.$number === 'string') return Number(value.$number);
    if (typeof value.$integer === 'string') return BigInt(value.$integer);
    if (value.$other === 'undefined') return undefined;
    if (sender === 'subject' || !value.$formula) return value;
    const { variables, source } = value.$formula as FormulaText;
    return formula(variables, source);
  });
}

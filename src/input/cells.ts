/** Numbers as programs, spreadsheets and people write them. */

/** A cell's number, null if it marks a missing value, or undefined if it is something else. */
export type CellReader = (cell: string) => number | null | undefined;

const MISSING = [
  '',
  'na',
  'n/a',
  'n.a.',
  '#n/a',
  '#na',
  '#nv',
  '<na>',
  'null',
  'none',
  'missing',
  '.',
  '-',
  '–',
  '—',
  '?',
  '\\n',
];

const WORDS: ReadonlyMap<string, number> = new Map([
  ...['inf', 'infinity', '∞'].flatMap((word): [string, number][] => [
    [word, Infinity],
    [`+${word}`, Infinity],
    [`-${word}`, -Infinity],
  ]),
  ['nan', NaN],
  ['-nan', NaN],
  ['-nan(ind)', NaN],
  ['true', 1],
  ['false', 0],
]);

/** NumPy's repr, and a spreadsheet's ways of keeping a cell as text. */
const WRAPPED = /^(?:np\.\w+\((.+)\)|="(.+)"|'(.+?)'?)$/;

export function cellReader(decimal: '.' | ',', missing: readonly string[] = []): CellReader {
  const absent = new Set([...MISSING, ...missing.map((marker) => marker.trim().toLowerCase())]);
  const [mark, other] = decimal === '.' ? ['\\.', ','] : [',', '.'];
  const plain = new RegExp(`^[+-]?(?:\\d+(?:${mark}\\d*)?|${mark}\\d+)(?:[eE][+-]?\\d+)?$`);
  const grouped = new RegExp(
    `^[+-]?[1-9]\\d{0,2}([${other}'’\\s])\\d{3}(?:\\1\\d{3})*(?:${mark}\\d*)?$`,
  );
  const convert = decimal === '.' ? Number : (text: string) => Number(text.replace(',', '.'));
  return (cell) => {
    if (plain.test(cell)) return convert(cell);
    const word = cell.normalize('NFKC').trim().toLowerCase();
    if (absent.has(word)) return null;
    const text = word
      .replace(WRAPPED, '$1$2$3')
      .replace(/[−–]/g, '-')
      .replace(/(?<=[\d.])d(?=[+-]?\d+$)/, 'e');
    if (plain.test(text)) return convert(text);
    const separator = grouped.exec(text)?.[1];
    return separator ? convert(text.replaceAll(separator, '')) : WORDS.get(text);
  };
}

export const withPoint = cellReader('.');
export const withComma = cellReader(',');

export function isNumber(cell: string): boolean {
  return typeof (withPoint(cell) ?? withComma(cell)) === 'number';
}

/** Whether the cells count rows: 1, 2, 3 or the like. */
export function isCounter(cells: readonly unknown[]): boolean {
  const first = Number(cells[0]);
  const counts = (cell: unknown, i: number) => Number(cell) === first + i;
  return cells.length >= 3 && Number.isInteger(first) && cells.every(counts);
}

/** Writes docs/errata.md from the golden figures and the wrong formulas: `tsx scripts/docs/errata.ts`. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { GOLDEN_CASES } from '../../golden/cases.js';
import { flatten } from '../../golden/figure.js';
import { WRONG_FORMULAS } from '../../golden/formulas.js';
import { WORKS } from '../../properties/sources.js';
import { formatNumber } from '../../src/numerics/format.js';

const PAGE = fileURLToPath(new URL('../../docs/errata.md', import.meta.url));

const INTRODUCTION = `# Errata of the source documents

The methods come from five sets of lecture notes. This page lists the figures and formulas that are
wrong in them as printed. The library uses the right ones, and \`stochcheck verify golden\` recomputes
each figure. The page is written by \`scripts/docs/errata.ts\` from the data in \`golden/\`.`;

function table(heading: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const line = (cells: readonly string[]) =>
    `| ${cells.map((cell) => cell.replace(/[|*_<\\]/g, '\\$&')).join(' | ')} |`;
  return rows.length > 0 ? [[heading, heading.map(() => '---'), ...rows].map(line).join('\n')] : [];
}

const capitalised = (text: string) =>
  text.replace(/^[a-z](?=[a-z ])/, (first) => first.toUpperCase());

/** The page's text, formatted as the lint step requires. */
export async function errataPage(): Promise<string> {
  const sections = Object.entries(WORKS).flatMap(([work, title]) => {
    const figures = GOLDEN_CASES.filter((one) => one.work === work && one.status === 'erratum').map(
      ({ section, what, printed = '', value, note = '' }) => {
        const right = flatten(value).map((x) => formatNumber(x, 6));
        return [section, capitalised(what), printed, right.join(' '), note];
      },
    );
    const formulas = WRONG_FORMULAS.filter((one) => one.work === work).map(
      ({ section, what, printed, right }) => [section, what, printed, right],
    );
    const tables = [
      ...table(['Section', 'Figure', 'As printed', 'Right', 'Note'], figures),
      ...table(['Section', 'Formula', 'As printed', 'Right'], formulas),
    ];
    return [`## ${title}`, ...(tables.length > 0 ? tables : ['None is known.'])];
  });
  return format([INTRODUCTION, ...sections].join('\n\n'), {
    ...(await resolveConfig(PAGE)),
    filepath: PAGE,
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await errataPage());

/**
 * Measures false alarms, and exits with 1 if any rate is too high.
 *
 *   npm run calibrate -- [contracts | tests] [pattern…] [--runs N] [--seed N] [--effort E]
 *
 * `contracts` runs each reference at alpha 0.05 on 200 seeds. The budget is so cautious that even
 * then failures are rare, so it also judges every p-value that those runs compute.
 * `tests` runs each statistical test under its null 100,000 times.
 */
import contracts from '../properties/index.js';
import { select } from '../src/engine/catalogue.js';
import type { Contract } from '../src/engine/contract.js';
import { ofKind } from '../src/engine/finding.js';
import { localSubject } from '../src/engine/local-subject.js';
import { runContract } from '../src/engine/runner.js';
import { createRng } from '../src/methods/index.js';
import { readArguments } from './measure/arguments.js';
import { AUDIT_NULL_TESTS } from './measure/audit-tests.js';
import { NULL_TESTS, type NullTest } from './measure/null-tests.js';
import { LEVELS, problems, record, summary, tooMany, type Ledger } from './measure/rejections.js';
import { inWorkers } from './measure/workers.js';

const ALPHA = 0.05;
const {
  part,
  patterns,
  runs,
  seed,
  effort = 'quick',
  jobs,
} = readArguments(['contracts', 'tests']);

interface Calibration {
  readonly ledger: Ledger;
  readonly runs: number;
  /** The runs that did not pass. */
  readonly alarms: readonly string[];
}

async function calibrateContract(contract: Contract): Promise<Calibration> {
  const ledger: Ledger = new Map();
  const properties = contract.properties.map((property): typeof property => ({
    ...property,
    async check(trial) {
      const findings = await property.check(trial);
      for (const one of ofKind(findings, 'evidence'))
        record(ledger, `${property.name}: ${one.test}`, one);
      return findings;
    },
  }));
  const subject = localSubject(contract.reference!, Infinity);
  const alarms: string[] = [];
  const count = runs ?? 200;
  for (let i = 0; i < count; i++) {
    const settings = {
      seed: seed + i,
      alpha: ALPHA,
      effort,
      range: 'extreme',
      explain: false,
    } as const;
    const { verdict, message } = await runContract({ ...contract, properties }, subject, settings);
    if (verdict !== 'pass') alarms.push(`seed ${seed + i}: ${verdict}: ${message}`);
  }
  return { ledger, runs: count, alarms };
}

function calibrateTest({ id, run }: NullTest): Calibration {
  const ledger: Ledger = new Map();
  const rng = createRng(seed, id);
  for (let i = runs ?? 100_000; i > 0; i--)
    for (const one of run(rng)) record(ledger, one.test, one);
  return { ledger, runs: 0, alarms: [] };
}

const subjects = select(
  [
    ...(part === 'tests' ? [] : contracts),
    ...(part === 'contracts' ? [] : [...NULL_TESTS, ...AUDIT_NULL_TESTS]),
  ],
  patterns,
);
const all: Calibration[] = [];
await inWorkers(
  subjects.map(({ id }) => id),
  jobs,
  (id) => {
    const subject = subjects.find((one) => one.id === id)!;
    return 'run' in subject ? calibrateTest(subject) : calibrateContract(subject);
  },
  (result, id) => {
    const { ledger, runs, alarms } = result;
    const found = [
      ...problems(ledger),
      ...(tooMany(alarms.length, runs, ALPHA) ? ['too many alarms'] : []),
    ];
    const counted = runs > 0 ? `${alarms.length} alarms in ${runs} runs; ` : '';
    console.log(
      `${found.length > 0 ? 'TOO HIGH' : 'ok'}  ${id}: ${counted}${summary([...ledger.values()])}`,
    );
    for (const line of [...found, ...alarms]) console.log(`      ${line}`);
    if (found.length > 0) process.exitCode = 1;
    all.push(result);
  },
);
const total = (of: (one: Calibration) => number) => all.reduce((sum, one) => sum + of(one), 0);
console.log(
  `\n${total(({ alarms }) => alarms.length)} alarms in ${total(({ runs }) => runs)} runs at alpha ${ALPHA} (seed ${seed})`,
);
console.log(
  `Levels ${LEVELS.join(', ')}: ${summary(all.flatMap(({ ledger }) => [...ledger.values()]))}`,
);

import { audit } from '../../audit/audit.js';
import type { AuditOptions } from '../../audit/settings.js';
import { formatBytes } from '../../audit/sizes.js';
import { DEFAULT_ALPHA } from '../../engine/settings.js';
import { shellCommand } from '../../report/text.js';
import type { SharedFlags } from '../options.js';
import { deliver } from '../output.js';
import { withProgress } from '../progress.js';

type AuditFlags = SharedFlags & AuditOptions;

const pace = (bytes: number, seconds: number) =>
  `${formatBytes(bytes)} in ${seconds.toFixed(1)} s (${formatBytes(Math.round(bytes / seconds))}/s)`;

function replayOf(source: string, flags: AuditFlags): string {
  const { battery, format, bits, modulus, maxBytes, python, keepGoing, alpha, seed } = flags;
  const given = Object.entries({
    battery: battery === 'standard' ? undefined : battery,
    format,
    bits,
    modulus,
    'max-bytes': maxBytes,
    'max-time': flags.maxTime,
    'call-limit': flags.callLimit,
    python,
    alpha: alpha === DEFAULT_ALPHA ? undefined : alpha,
    seed,
  }).flatMap(([name, value]) => (value === undefined ? [] : [`--${name}`, String(value)]));
  return shellCommand([
    'stochcheck',
    'audit',
    source,
    ...(keepGoing ? ['--keep-going'] : []),
    ...given,
  ]);
}

export async function runAudit(source: string, flags: AuditFlags): Promise<void> {
  const report = await withProgress((progress) =>
    audit(source, {
      ...flags,
      onProgress: ({ fraction, bytes, seconds }) => progress(fraction, pace(bytes, seconds)),
    }),
  );
  const results = report.results.map((result) =>
    result.id === 'generator' && result.verdict === 'fail' && source !== '-'
      ? { ...result, replay: replayOf(source, flags) }
      : result,
  );
  await deliver({ ...report, results }, flags);
  if (!flags.json) process.stdout.write(`tested ${pace(report.bytes, report.timing.seconds)}\n`);
}

import { plainText } from '../report/text.js';

export type Progress = (fraction: number, label?: string) => void;

const WIDTH = 24;

/** Runs `work` with a progress bar on standard error, if that is a terminal. */
export async function withProgress<T>(work: (progress: Progress) => Promise<T>): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return work(() => {});
  const progress: Progress = (fraction, label = '') => {
    const bar = '█'.repeat(Math.round(fraction * WIDTH)).padEnd(WIDTH, '░');
    const line = `${bar} ${Math.floor(100 * fraction)}% ${plainText(label)}`;
    stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
  };
  progress(0);
  try {
    return await work(progress);
  } finally {
    stderr.write('\r\x1b[K');
  }
}

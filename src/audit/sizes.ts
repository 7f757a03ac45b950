/** Amounts of data, as people write them. */

const UNITS = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

/** Rounded down, so that input which falls short never seems to be enough. */
export function formatBytes(bytes: number): string {
  const power = bytes < 1024 ? 0 : Math.floor(Math.log2(bytes) / 10);
  return bytes === 1
    ? '1 byte'
    : `${Math.floor((10 * bytes) / 1024 ** power) / 10} ${UNITS[power]}`;
}

/** Reads `4096`, `1e9`, `2^32`, `0x100`, `2^31-1` and `10GiB`. K, M, G and T are powers of 1024. */
export function parseAmount(text: string): number {
  const power = /^(\d+)(?:\^|\*\*)(\d+)([+-]\d+)?$/.exec(text.replaceAll(' ', ''));
  if (power) return Number(power[1]) ** Number(power[2]) + Number(power[3] ?? 0);
  if (/^0x[\da-f]+$/i.test(text)) return Number(text);
  const [, amount, unit] = /^([\d.]+(?:e\d+)?) ?(?:([KMGTP])i?)?B?$/i.exec(text.trim()) ?? [];
  if (!unit) return Number(amount);
  return Math.floor(Number(amount) * 1024 ** ' KMGTP'.indexOf(unit.toUpperCase()));
}

/** Making, sorting and comparing 64-bit keys. */

/**
 * Makes `count` keys, each from `width` bits of `size` words that are `stride` apart, in its high
 * bits. Each key after the first takes `advance` new words and keeps the rest.
 */
export function birthdays(
  words: usize,
  stride: u32,
  shift: u32,
  width: u32,
  size: u32,
  advance: u32,
  keys: usize,
  count: u32,
): void {
  const mask = ~(<u64>0) << (64 - width * size);
  let key: u64 = 0;
  let wanted = size;
  for (const end = keys + 8 * count; keys < end; keys += 8) {
    for (; wanted > 0; wanted--, words += 4 * stride) {
      key = ((<u64>(load<u32>(words) >> shift)) << (64 - width)) | (key >> width);
    }
    store<u64>(keys, key & mask);
    wanted = advance;
  }
}

const WIDEST: u32 = 12;
const starts: usize = memory.data(4 << WIDEST, 16);

function radixPass(from: usize, to: usize, count: u32, shift: u32, width: u32): void {
  const mask: u32 = (1 << width) - 1;
  const end = from + 8 * count;
  memory.fill(starts, 0, 4 << width);
  for (let key = from; key < end; key += 8) {
    const at = starts + (((load<u32>(key, 4) >> shift) & mask) << 2);
    store<u32>(at, load<u32>(at) + 8);
  }
  for (let at = starts; at <= starts + 4 * mask; at += 4) {
    const size = load<u32>(at);
    store<u32>(at, to);
    to += size;
  }
  for (let key = from; key < end; key += 8) {
    const at = starts + (((load<u32>(key, 4) >> shift) & mask) << 2);
    const place = load<u32>(at);
    store<u64>(place, load<u64>(key));
    store<u32>(at, place + 8);
  }
}

/**
 * Two radix passes over the highest bits leave uniform keys all but sorted, and insertion finishes
 * the work. It gives up, with false, on keys that bunch up, which would take quadratic time.
 */
export function sortKeys(keys: usize, count: u32, spare: usize): bool {
  const width = min<u32>(WIDEST, (32 - clz<u32>(count)) / 2 + 2);
  radixPass(keys, spare, count, 32 - 2 * width, width);
  radixPass(spare, keys, count, 32 - width, width);
  let moves: i32 = 8 * count;
  for (let next = keys + 8; next < keys + 8 * count; next += 8) {
    const key = load<u64>(next);
    let at = next;
    for (; at > keys && load<u64>(at - 8) > key; at -= 8, moves--)
      store<u64>(at, load<u64>(at - 8));
    store<u64>(at, key);
    if (moves < 0) return false;
  }
  return true;
}

/** Turns sorted keys into their spacings, one fewer, mixed one to one so that they sort quickly. */
export function toSpacings(keys: usize, count: u32): void {
  for (const end = keys + 8 * (count - 1); keys < end; keys += 8) {
    const spacing = load<u64>(keys, 8) - load<u64>(keys);
    store<u64>(keys, (spacing ^ (spacing >> 32)) * (((<u64>0x9e3779b9) << 32) | 0x7f4a7c15));
  }
}

/** How many sorted keys equal the one before. */
export function countEqual(keys: usize, count: u32): u32 {
  let equal: u32 = 0;
  for (const end = keys + 8 * (count - 1); keys < end; keys += 8) {
    equal += <u32>(load<u64>(keys) == load<u64>(keys, 8));
  }
  return equal;
}

/** Searches for values that were seen before. */

/** How many keys equal the last one to fall in their slot. A slot starts with its own number. */
export function countRepeats(keys: usize, length: u32, shift: u32, table: usize, slots: u32): u32 {
  for (let slot: u32 = 0; slot < slots; slot++) store<u32>(table + 4 * slot, slot);
  const mask = slots - 1;
  let repeats: u32 = 0;
  for (const end = keys + 4 * length; keys < end; keys += 4) {
    const key = load<u32>(keys) >> shift;
    const at = table + ((key & mask) << 2);
    repeats += <u32>(load<u32>(at) == key);
    store<u32>(at, key);
  }
  return repeats;
}

/** Makes `count` keys, each from `width` bits of `size` words, in its low bits. */
export function joinTuples(
  words: usize,
  shift: u32,
  width: u32,
  size: u32,
  keys: usize,
  count: u32,
): void {
  const mask: u32 = (1 << width) - 1;
  for (const end = keys + 4 * count; keys < end; keys += 4) {
    let key: u32 = 0;
    for (const last = words + 4 * size; words < last; words += 4) {
      key = (key << width) | ((load<u32>(words) >> shift) & mask);
    }
    store<u32>(keys, key);
  }
}

/** The first index from `from` whose ten high bits are `mark`, or `end`. */
export function nextLandmark(words: usize, from: i32, end: i32, mark: u32): i32 {
  const marks = i32x4.splat(mark);
  for (; from + 8 <= end; from += 8) {
    const first = i32x4.eq(i32x4.shr_u(v128.load(words + 4 * from), 22), marks);
    const second = i32x4.eq(i32x4.shr_u(v128.load(words + 4 * from, 16), 22), marks);
    if (v128.any_true(v128.or(first, second))) break;
  }
  while (from < end && load<u32>(words + 4 * from) >> 22 != mark) from++;
  return from;
}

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

/** Copies out the words whose six high bits are `mark`, at most `most`, and gives their number. */
export function pickMarked(words: usize, length: u32, mark: u32, picked: usize, most: u32): u32 {
  const marks = i8x16.splat(<i8>(mark << 2));
  const high = i8x16.splat(-4);
  let count: u32 = 0;
  for (const end = words + 4 * length; words + 32 <= end && count + 8 <= most; words += 32) {
    const first = i8x16.bitmask(i8x16.eq(v128.and(v128.load(words), high), marks));
    const second = i8x16.bitmask(i8x16.eq(v128.and(v128.load(words, 16), high), marks));
    // A bit for each byte, of which only the highest of each word matters.
    for (let found: u32 = (first | (second << 16)) & 0x88888888; found; found &= found - 1) {
      store<u32>(picked + 4 * count++, load<u32>(words + ctz<u32>(found) - 3));
    }
  }
  return count;
}

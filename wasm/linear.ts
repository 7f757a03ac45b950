/** Linear algebra over GF(2). */

function addRow(to: usize, from: usize, bytes: u32): void {
  let i: u32 = 0;
  for (; i + 16 <= bytes; i += 16)
    v128.store(to + i, v128.xor(v128.load(to + i), v128.load(from + i)));
  for (; i < bytes; i += 4) store<u32>(to + i, load<u32>(to + i) ^ load<u32>(from + i));
}

/** By Gaussian elimination, which destroys the matrix. `size` is a multiple of 32. */
export function binaryRank(matrix: usize, size: u32): u32 {
  const stride = size / 8;
  const end = matrix + size * stride;
  let rank: u32 = 0;
  for (let row = matrix; row < end; row += stride) {
    let first: u32 = 0;
    while (first < stride && load<u32>(row + first) == 0) first += 4;
    if (first == stride) continue;
    rank++;
    const word = load<u32>(row + first);
    const pivot = word & ~(word - 1);
    for (let other = row + stride + first; other < end; other += stride) {
      if (load<u32>(other) & pivot) addRow(other, row + first, stride - first);
    }
  }
  return rank;
}

/** The 128 bits that start `shift` bits after `at`, for a shift of 1 to 32. */
function shifted(at: usize, shift: i32): v128 {
  return v128.or(i64x2.shr_u(v128.load(at), shift), i64x2.shl(v128.load(at, 8), 64 - shift));
}

function correct(ahead: usize, saved: usize, bytes: u32, shift: i32): void {
  for (const end = ahead + bytes; ahead < end; ahead += 16, saved += 16) {
    v128.store(ahead, v128.xor(shifted(ahead, shift), v128.load(saved)));
  }
}

function correctAndSave(ahead: usize, saved: usize, bytes: u32, shift: i32): void {
  for (const end = ahead + bytes; ahead < end; ahead += 16, saved += 16) {
    const rest = shifted(ahead, shift);
    v128.store(ahead, v128.xor(rest, v128.load(saved)));
    v128.store(saved, rest);
  }
}

/**
 * Berlekamp-Massey on `length` bits, lowest first. In place of its two polynomials it keeps their
 * products with the rest of the sequence, so that each discrepancy is read off and not summed.
 * It destroys `ahead`, and needs 32 spare bytes after the sequence there and at `saved`.
 */
export function linearComplexity(ahead: usize, length: u32, saved: usize): u32 {
  memory.copy(saved, ahead, length / 8 + 1);
  let complexity: u32 = 0;
  for (let done: u32 = 0; done < length;) {
    const bytes = (length - done + 7) / 8;
    if (load<u32>(ahead) == 0) {
      ahead += 4;
      done += 32;
      continue;
    }
    const shift = ctz<u32>(load<u32>(ahead)) + 1;
    done += shift;
    if (done > length) break;
    if (complexity * 2 < done) {
      complexity = done - complexity;
      correctAndSave(ahead, saved, bytes, shift);
    } else {
      correct(ahead, saved, bytes, shift);
    }
  }
  return complexity;
}

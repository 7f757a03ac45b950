/* An endless stream of PCG32 (XSH RR) words on standard output, for the baseline. */
#include <stdint.h>
#include <stdio.h>

enum { WORDS = 16384 };

int main(void) {
  static uint32_t buffer[WORDS];
  uint64_t state = 0x853c49e6748fea9bULL;
  for (;;) {
    for (size_t i = 0; i < WORDS; i++) {
      const uint32_t folded = (uint32_t)((state ^ (state >> 18)) >> 27);
      const unsigned turn = (unsigned)(state >> 59);
      buffer[i] = (folded >> turn) | (folded << ((32 - turn) % 32));
      state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    }
    if (fwrite(buffer, sizeof buffer[0], WORDS, stdout) < WORDS) return 0;
  }
}

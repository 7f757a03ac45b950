/* An exponential sampler that speaks the protocol of docs/subjects.md.
 *
 *   cc -O2 -o exponential exponential.c -lm
 *   stochcheck check dist.exponential --command ./exponential
 */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint64_t state;

/* SplitMix64, scaled to (0, 1]. */
static double uniform(void) {
  uint64_t z = state += 0x9e3779b97f4a7c15;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return (((z ^ z >> 31) >> 11) + 1) * 0x1p-53;
}

/* Enough for arguments that are numbers. Anything richer deserves a JSON library. */
static double field(const char *request, const char *key) {
  const char *at = strstr(request, key);
  return at ? strtod(at + strlen(key), NULL) : NAN;
}

int main(void) {
  char *request = NULL;
  size_t capacity = 0;
  puts("{\"ready\": 1}");
  fflush(stdout);
  while (getline(&request, &capacity, stdin) > 0) {
    double rate = field(request, "\"rate\":");
    long count = (long)field(request, "\"count\":");
    state = (uint64_t)field(request, "\"seed\":");
    printf("{\"doubles\": %ld}\n", count);
    for (long i = 0; i < count; i++) {
      double draw = -log(uniform()) / rate;
      fwrite(&draw, sizeof draw, 1, stdout);
    }
    fflush(stdout);
  }
  free(request);
  return 0;
}

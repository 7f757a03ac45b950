#!/usr/bin/env bash
# PrairieLearn runs this as /grade/tests/run.sh for each submission.
cd "$(dirname "$0")/.." || exit

stochcheck grade tests/assignment.yaml student --out "$(mktemp -d)" \
  --prairielearn results/results.json

# A low score is not an error. After a real one there is no file, and PrairieLearn says so.
test -f results/results.json

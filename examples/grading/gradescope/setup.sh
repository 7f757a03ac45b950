#!/usr/bin/env bash
# Gradescope runs this once, to build the image. The zip's files are in /autograder/source.
set -euo pipefail

apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
  npm python3-numpy python3-scipy r-base-core

# Ubuntu's own Node is too old, so a newer one is installed as a package.
npm install --prefix /opt/node node@22
PATH="/opt/node/node_modules/.bin:$PATH" npm install --prefix /opt/stochcheck /autograder/source/stochcheck-*.tgz

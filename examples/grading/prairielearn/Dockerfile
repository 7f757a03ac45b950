# Build it beside the archive that `npm pack` makes, and push it where PrairieLearn can pull it.
FROM node:22-bookworm-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends python3-numpy python3-scipy r-base-core \
 && rm -rf /var/lib/apt/lists/*
COPY stochcheck-*.tgz /tmp/
RUN npm install --global /tmp/stochcheck-*.tgz

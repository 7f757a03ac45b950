formatVersion: 1
title: Exponential sampler
seed: 2024
file: homework.py
callLimit: 2
timeLimit: 15 # below the question's timeout, so that slow code is told why
packages: { python: [numpy] }

tasks:
  - name: sampler
    contract: dist.exponential
    call: rand_exp(rate, count)
    points: { support: 2, law: 6, independence: 2 }

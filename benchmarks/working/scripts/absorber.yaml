format: 1
title: A damper for a lively footbridge
intro: >
  The first mode of a footbridge has a frequency of {{ f }} and {{ zeta }} of critical damping. Referred to
  midspan, its modal mass is {{ M }}.
given:
  M: 18,000 kg
  f: 2 Hz
  zeta: 0.5%
  mu: 2%
parts:
  - id: a
    ask: Design a tuned mass damper for midspan, with {{ mu }} of the modal mass.
    marks: 10
    steps:
      - oscillator: {mass: M, f: f, damping: zeta}
      - absorber: {mass_ratio: mu}

format: 1
title: Simply supported footbridge
given:
  m: 300 kg/m
  EI: 4e7 N m^2
  L: 12 m
vary:
  L: {from: 10 m, to: 16 m, step: 0.25 m}
  m: {from: 250 kg/m, to: 450 kg/m, step: 10 kg/m}
  EI: [3e7 N m^2, 4e7 N m^2, 5e7 N m^2, 6e7 N m^2]
require: [a.f_1 > 2.5 Hz]
parts:
  - id: a
    ask: Estimate the first two natural frequencies.
    marks: 40%
    steps:
      - beam:
          length: L
          mass: m
          EI: EI
          supports: {0: pinned, L: pinned}
          shapes: [sin(pi x/L), sin(2 pi x/L)]
  - id: c
    ask: The ground acceleration grows at 20 m/s² each second. Step an oscillator with the first mode's period through 0.1 s.
    marks: 40%
    steps:
      - oscillator: {mass: a.M_1, k: a.K_1}
      - stepping: {method: linear-acceleration, dt: 0.05 s, steps: 2, ground: 20 m/s^3 * t}

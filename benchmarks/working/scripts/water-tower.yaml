format: 1
title: Water tower on a pad foundation
given: {m: 10000 kg, H: 30 m, B: 4 m, rho: 1000 kg/m^3, I: 180000 kg m^2, g: 10 m/s^2}
parts:
  - id: b
    steps:
      - oscillator: {mass: m, f: 4.3 Hz}
      - calc: {EI: K_1 H^3/3}
  - id: c
    steps:
      - oscillator: {k: b.K_1, f: 2.8 Hz}
      - calc:
          volume: {expr: (M_1 - m)/rho, unit: litre}
  - id: d
    steps:
      - soil: {unit_weight: 15 kN/m^3, depth: 3 m, bearing: c.M_1 g/B^2, poisson: 0.3, void_ratio: 0.67}
      - foundation: {G: G_max, poisson: 0.3, size: [B, B]}
  - id: e
    steps:
      - oscillator: {mass: I, k: K_ry}

given: {m: 2000 kg, k: 20 MN/m, F_0: 1 MN, t_d: 0.012 s}
parts:
  - id: a
    steps:
      - oscillator: {mass: m, k: k}
      - pulse: {shape: falling-triangle, duration: t_d, loads: [{force: F_0}]}

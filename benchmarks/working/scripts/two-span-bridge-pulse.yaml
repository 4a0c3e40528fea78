format: 1
title: Two-span bridge under a short pulse
given:
  m: 28,000 kg/m
  EI: 1.44e10 N m^2
  L: 15 m
  w: 1000 kN/m
  t_d: 0.01 s
parts:
  - id: b
    steps:
      - beam:
          length: 2 L
          mass: m
          EI: EI
          supports: {0: pinned, L: pinned, 2 L: pinned}
          shapes: [sin(pi x/L), sin(2 pi x/L)]
  - id: c
    steps:
      - pulse:
          shape: falling-triangle
          duration: t_d
          loads: [{from: 0, to: L, intensity: w}]
          at: L/2
  - id: chart
    steps:
      - pulse:
          shape: falling-triangle
          duration: t_d
          loads: [{from: 0, to: L, intensity: w}]
          at: L/2
          modes: [1]
          daf: [0.15]

format: 1
title: Cantilever with a tip mass and a tip spring
symbols: {m: kg/m, EI: N m^2, L: m}
parts:
  - id: a
    steps:
      - beam:
          length: L
          mass: m
          EI: EI
          supports: {0: fixed}
          shapes: [1 - cos(pi x/(2 L))]
          masses: [{at: L, mass: 12 m L}]
          springs: [{at: L, k: EI/(40 L^3)}]

format: 1
title: A machine on an embedded block
intro: >
  A rigid block measures {{ B_x }} along $x$ by {{ B_y }} along $y$, and its base is {{ e }} below the
  ground. The soil has a shear modulus of {{ G }} and a Poisson's ratio of {{ nu }}. With its machine, the
  block has a mass of {{ m }}.
given:
  B_x: 4 m
  B_y: 2.5 m
  e: 0.8 m
  G: 60 MPa
  nu: 0.3
  m: 45,000 kg
parts:
  - id: a
    ask: Find the block's vertical stiffness, and its rocking stiffness about the $x$ axis.
    marks: 8
    steps:
      - foundation:
          G: G
          poisson: nu
          size: [B_x, B_y]
          embedment: e
          motions: [z, rx]
  - id: b
    ask: Estimate its natural frequency in vertical motion.
    marks: 4
    steps:
      - oscillator: {mass: m, k: K_z}

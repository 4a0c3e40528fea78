format: 1
title: Stiffness of a sand below the water table
intro: >
  A footing puts a pressure of {{ q }} on a sand of unit weight {{ gamma }}, void ratio {{ e }} and
  Poisson's ratio {{ nu }}. The water table is {{ z_w }} below the surface.
given:
  q: 80 kPa
  gamma: 19 kN/m^3
  e: 0.7
  nu: 0.3
  z: 4 m
  z_w: 1.5 m
parts:
  - id: a
    ask: Estimate the shear modulus at small strain, at a depth of {{ z }}.
    marks: 8
    steps:
      - soil:
          unit_weight: gamma
          depth: z
          bearing: q
          water_table: z_w
          poisson: nu
          void_ratio: e

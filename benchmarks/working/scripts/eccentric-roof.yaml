format: 1
title: One-storey building with an eccentric plan
given: {q: 5 kN/m^2, B: 7 m, D: 5 m, g: 9.8 m/s^2}
parts:
  - id: a
    marks: 10
    steps:
      - calc: {W: q B D, m: W/g}
      - plan:
          mass: m
          size: [B, D]
          frames:
            A: {direction: x, at: 2 m, k: 500 kN/m}
            B: {direction: x, at: -2 m, k: 500 kN/m}
            C: {direction: y, at: -3 m, k: 250 kN/m}
            D: {direction: y, at: 3 m, k: 400 kN/m}
  - id: b
    marks: 20
    steps:
      - spectrum: {type: newmark-hall, pga: 0.3 g, direction: y, combine: srss}

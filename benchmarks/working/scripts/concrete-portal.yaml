format: 1
title: Concrete portal with a rigid or a flexible beam
given: {m: 5000 kg, h: 4 m, b: 25 cm, E: 20 GPa}
parts:
  - id: a
    steps:
      - calc: {I: b^4/12}
      - frame:
          storeys: [{mass: m, height: h, columns: {count: 2, EI: E I, ends: fixed-fixed}}]
      - spectrum: {type: newmark-hall, pga: 0.5 g, damping: 5%}
  - id: b
    steps:
      - frame:
          storeys: [{mass: m, height: h, columns: {count: 2, EI: E I, ends: fixed-pinned}}]
      - spectrum: {type: newmark-hall, pga: 0.5 g, damping: 5%}

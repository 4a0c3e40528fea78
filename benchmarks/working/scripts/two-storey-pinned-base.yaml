format: 1
title: Two-storey frame, pinned or fixed at the base
given:
  EI: 1e7 N m^2
  h: 4 m
  m_1: 2000 kg
  m_2: 1000 kg
parts:
  - id: a
    steps:
      - frame:
          storeys:
            - {mass: m_1, height: h, columns: {count: 2, EI: EI, ends: fixed-pinned}}
            - {mass: m_2, height: h, columns: {count: 2, EI: EI, ends: fixed-fixed}}
          shapes: [[0.92, 1], [-0.54, 1]]
  - id: b
    steps:
      - frame:
          storeys:
            - {mass: m_1, height: h, columns: {count: 2, EI: EI, ends: fixed-fixed}}
            - {mass: m_2, height: h, columns: {count: 2, EI: EI, ends: fixed-fixed}}
  - id: c
    steps:
      - pulse:
          of: a
          shape: falling-triangle
          duration: 0.25 s
          loads: [{floor: 1, force: 30 kN}]
          daf: [1.4, 1.825]
          combine: srss
  - id: exact
    steps:
      - pulse: {of: a, shape: falling-triangle, duration: 0.25 s, loads: [{floor: 1, force: 30 kN}]}

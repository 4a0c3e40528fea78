format: 1
title: A two-storey frame
intro: >
  A frame has two storeys, each {{ h }} high with two columns of rigidity {{ EI }}. The floors are rigid.
  The lower one has a mass of {{ m_1 }}, and the roof {{ m_2 }}.
given:
  m_1: 12 t
  m_2: 8 t
  h: 3.5 m
  EI: 9000 kN m^2
parts:
  - id: a
    ask: The columns are fixed at both ends. Find the natural frequencies and mode shapes.
    marks: 12
    steps:
      - frame:
          storeys:
            - {mass: m_1, height: h, columns: {count: 2, EI: EI}}
            - {mass: m_2, height: h, columns: {count: 2, EI: EI}}

  - id: b
    ask: >
      The column bases are now pinned. Estimate the lowest frequency, assuming that the lower floor sways
      0.9 times as far as the roof.
    marks: 8
    steps:
      - frame:
          storeys:
            - {mass: m_1, height: h, columns: {count: 2, EI: EI, ends: fixed-pinned}}
            - {mass: m_2, height: h, columns: {count: 2, EI: EI}}
          shapes: [[0.9, 1]]

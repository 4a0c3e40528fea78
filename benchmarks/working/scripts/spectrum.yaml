format: 1
title: Two-storey frame under Eurocode 8
intro: >
  A frame has rigid floors of mass {{ m_1 }} and {{ m_2 }}. Each storey is {{ h }} high and has four
  columns with $EI = {{ EI }}$, fixed at both ends. It stands on ground of type C, where the design
  ground acceleration is {{ a_g }}.
given:
  m_1: 60 t
  m_2: 40 t
  h: 3.5 m
  EI: 12,000 kN m^2
  a_g: 0.25 g
parts:
  - id: a
    ask: Find the natural periods and the mode shapes.
    marks: 8
    steps:
      - frame:
          storeys:
            - {mass: m_1, height: h, columns: {count: 4, EI: EI}}
            - {mass: m_2, height: h, columns: {count: 4, EI: EI}}
    answers: [T_1, T_2, phi_1, phi_2]
  - id: b
    ask: Use the elastic spectrum to find the peak sways, the base shear and the moments in the columns.
    marks: 12
    steps:
      - spectrum:
          type: ec8
          a_g: a_g
          ground: C
          damping: 5%
          combine: srss
    answers: [u, V_b, M_col_1]

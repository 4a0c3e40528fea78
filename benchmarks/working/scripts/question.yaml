format: 1
title: A one-storey frame in an earthquake

intro: >
  A rigid roof of mass {{ m }} stands on two columns, fixed at both ends. Each is {{ h }} high,
  with $EI$ = {{ EI }}.

given:
  m: 12 t
  h: 4 m
  EI: 8000 kN m^2

vary:
  m: {from: 8 t, to: 16 t, step: 0.5 t}
  h: [3.5 m, 4 m, 4.5 m]

parts:
  - id: a
    ask: Find the natural frequency.
    marks: 6
    steps:
      - frame:
          storeys:
            - {mass: m, height: h, columns: {count: 2, EI: EI}}

  - id: b
    ask: The design spectrum gives a peak acceleration of $0.75g$. Find the sway of the roof.
    marks: 4
    steps:
      - calc:
          A: 0.75 g
          u: {expr: A/omega_1^2, unit: mm}
      - say: The roof sways by {{ u }} to either side.

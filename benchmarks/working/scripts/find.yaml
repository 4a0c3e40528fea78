format: 1
title: Sizing the columns of a portal
intro: A rigid roof of mass {{ m }} stands on two columns {{ h }} high, fixed at both ends.
given:
  m: 8 t
  h: 3.5 m
  f_min: 3 Hz
symbols:
  EI: kN m^2
parts:
  - id: a
    ask: Express the natural frequency in terms of each column's $EI$.
    marks: 4
    steps:
      - oscillator: {mass: m, k: 2 * 12 EI/h^3}

  - id: b
    ask: What is the least $EI$ for a frequency of {{ f_min }}?
    marks: 3
    steps:
      - find: {unknown: EI, where: f_1 = f_min}

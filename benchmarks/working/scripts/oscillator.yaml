format: 1
title: A machine on springs
intro: A machine of mass {{ m }} stands on four springs, each of stiffness {{ k }}.
given:
  m: 450 kg
  k: 60 kN/m
  f_new: 2.5 Hz
parts:
  - id: a
    ask: Find its natural frequency and period.
    marks: 4
    answers: [f_1, T_1]
    steps:
      - oscillator: {mass: m, k: 4 k}

  - id: b
    ask: How much mass must be added to bring the frequency down to {{ f_new }}?
    marks: 4
    steps:
      - oscillator: {k: 4 k, f: f_new}
      - calc: {m_added: M_1 - m}

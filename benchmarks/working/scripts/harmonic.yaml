format: 1
title: A fan on springs
intro: >
  A fan of mass {{ m }} stands on springs of total stiffness {{ k }}, with {{ zeta }} of critical damping.
given:
  m: 400 kg
  k: 250 kN/m
  zeta: 8%
  F_0: 1.2 kN
  f: 10 Hz
  u_g0: 0.5 mm
  f_g: 3 Hz
parts:
  - id: a
    ask: >
      It runs at {{ f }}, and is out of balance by a force of amplitude {{ F_0 }}. Find the amplitude of its
      motion, and of the force on the floor.
    marks: 10
    answers: [u_0, F_T]
    steps:
      - oscillator: {mass: m, k: k, damping: zeta}
      - harmonic: {force: F_0, f: f}
  - id: b
    ask: With the fan off, the floor vibrates at {{ f_g }} with an amplitude of {{ u_g0 }}. How far does the fan move?
    marks: 6
    answers: [u_total]
    steps:
      - harmonic: {ground: u_g0, f: f_g}

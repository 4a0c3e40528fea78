format: 1
title: Blast on a wall panel
intro: >
  A shock with a peak overpressure of {{ p_s }} meets a panel of area {{ A }} head on. The still air is at
  {{ p_0 }}. The panel moves as a mass of {{ m }} on a spring of stiffness {{ k }}.
given:
  p_s: 60 kPa
  p_0: 100 kPa
  A: 6 m^2
  m: 2400 kg
  k: 20 MN/m
  t_d: 0.008 s
parts:
  - id: a
    ask: Find the peak overpressure on the panel.
    marks: 4
    steps:
      - blast: {overpressure: p_s, ambient: p_0}
  - id: b
    ask: The overpressure falls linearly to zero in {{ t_d }}. Find the panel's greatest deflection.
    marks: 8
    steps:
      - oscillator: {mass: m, k: k}
      - pulse:
          shape: falling-triangle
          duration: t_d
          loads: [{force: p_r A}]

format: 1
title: A pull-back test on a mast
intro: >
  A mast is pulled aside and let go. One peak of its sway is {{ u_a }}. After {{ j }} more cycles, which
  take {{ t_j }}, the peak is {{ u_b }}.
given:
  u_a: 40 mm
  u_b: 12 mm
  j: 8
  t_j: 6.4 s
parts:
  - id: a
    ask: Find the damping ratio and the damped frequency.
    marks: 6
    steps:
      - decay:
          amplitudes: [u_a, u_b]
          cycles: j
          elapsed: t_j

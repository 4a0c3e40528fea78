format: 1
title: Bin on four columns
given:
  m: 50 t
  h: 8 m
  e: 2 m
  b: 6 m
  A: 120 cm^2
  E: 200 GPa
  I: 80,000 cm^4
  W_el: 2800 cm^3
parts:
  - id: a
    steps:
      - frame:
          storeys: [{mass: m, height: h, columns: {count: 4, EI: E I}}]
      - spectrum: {type: newmark-hall, pga: g/3}
      - calc:
          sigma_M: {expr: M_col_1/W_el, unit: MPa}
          P_eq: 2 V_col_1 (h/2 + e)/b
          P_grav: m g/4
          sigma: {expr: sigma_M + (P_eq + P_grav)/A, unit: MPa}

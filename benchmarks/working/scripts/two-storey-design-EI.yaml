format: 1
title: Column stiffness for a base shear of 60 kN
given: {m: 10 t}
symbols: {EI: kN m^2}
parts:
  - id: d
    steps:
      - frame:
          storeys:
            - {mass: 2 m, height: 4 m, columns: {count: 2, EI: EI}}
            - {mass: m, height: 4 m, columns: {count: 2, EI: EI}}
      - spectrum: {type: formula, A: 2.5 * (0.6 s / T) * 0.3 g, modes: [1]}
      - find: {unknown: EI, where: V_b = 60 kN}

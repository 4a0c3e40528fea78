format: 1
title: Frequency of a floor beam from its static deflection
intro: >
  A simply supported timber beam of span {{ L }} has a section {{ b }} wide and {{ d }} deep, and Young's
  modulus {{ E }}. With the floor, its mass is {{ m }}.
given:
  L: 5 m
  b: 150 mm
  d: 300 mm
  E: 11 GPa
  m: 180 kg/m
parts:
  - id: a
    ask: Find the deflection and the bending stress at midspan under the floor's weight.
    marks: 4
    answers: [delta, sigma]
    steps:
      - calc:
          I: b d^3/12
          w: m g
          delta: 5 w L^4/(384 E I)
          sigma: {expr: w L^2 d/(16 I), unit: MPa}
  - id: b
    ask: Taking the deflected shape as a half sine wave, estimate the natural frequency.
    marks: 6
    steps:
      - calc:
          u: delta sin(pi x/L)
          W:
            say: The weight does work as the beam deflects, and this is stored as strain energy.
            expr: integrate(w u, x, 0, L)/2
          omega:
            say: Equate it to the greatest kinetic energy.
            expr: sqrt(2 W/integrate(m u^2, x, 0, L))
          f: omega/(2 pi)

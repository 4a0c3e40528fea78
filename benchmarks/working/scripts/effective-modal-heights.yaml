format: 1
title: Effective modal masses and heights from given shapes
given: {m: 1e4 kg}
parts:
  - id: a
    marks: 12
    steps:
      - matrices:
          M: [[m, 0, 0], [0, m, 0], [0, 0, 0.5 m]]
          heights: [4 m, 8 m, 12 m]
          shapes: [[0.44, 0.83, 1.0], [-0.81, -0.17, 1.0], [0.80, -1.0, 0.95]]
      - participation: {}

format: 1
title: Reflection of a shock from a wall
parts:
  - id: a
    steps:
      - blast: {overpressure: 500 kPa, ambient: 100 kPa}

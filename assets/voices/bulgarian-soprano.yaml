# A raised larynx shortens the tract, and a pressed chest voice with narrow formants makes it cut.
format: 1
about: A hard, bright, straight-toned folk voice
range: [A3, E5]
passaggio: A5  # above the range
rules: {heartbeat: off, notch: off}
set: {pitch: E4, effort: 75%, tension: 70%, breathiness: 4%, drift: 20%}
life: {shading: 50%, inflection: 140%, vibrato: 0, air: [-36, -35, -35]}

vowels:
  a: {formants: [940, 1600, 3350, 4050, 4700], bandwidths: [60, 70, 100, 120, 160], levels: [0, 0, -14, -19, -32]}
  e: {formants: [600, 2400, 3350, 4200, 4900], bandwidths: [60, 70, 100, 120, 160], levels: [0, -4, -13, -20, -32]}
  i: {formants: [420, 2700, 3600, 4300, 4900], bandwidths: [60, 70, 100, 120, 160], levels: [0, -7, -14, -20, -32]}
  o: {formants: [600, 1150, 3300, 4000, 4600], bandwidths: [60, 70, 100, 120, 160], levels: [0, -2, -18, -22, -36]}
  u: {formants: [480, 900, 3300, 4000, 4600], bandwidths: [60, 70, 100, 120, 160], levels: [0, -7, -23, -26, -38]}

higher: {formants: [5800, 7200, 8800], bandwidths: [350, 600, 900], levels: [-36, -41, -47]}

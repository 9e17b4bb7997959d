# Head register throughout, with rounded vowels and a straight tone. Try it with `choir` and `reverb`.
format: 1
about: A pure, fluting treble
range: [C4, A5]
rules: {heartbeat: off}
set: {pitch: A4, register: 100%, effort: 55%, tension: 40%, breathiness: 16%, drift: 25%}
life: {shading: 70%, inflection: 70%, vibrato: 8 cents, air: [-42, -40, -39]}

vowels:
  a: {formants: [850, 1280, 3200, 4150, 5300], bandwidths: [90, 110, 150, 200, 250], levels: [0, -8, -26, -30, -44]}
  e: {formants: [500, 2300, 3150, 4150, 5300], bandwidths: [90, 110, 150, 200, 250], levels: [0, -19, -23, -30, -44]}
  i: {formants: [370, 2750, 3450, 4250, 5300], bandwidths: [90, 110, 150, 200, 250], levels: [0, -22, -24, -30, -44]}
  o: {formants: [520, 920, 3150, 4100, 5300], bandwidths: [90, 110, 150, 200, 250], levels: [0, -10, -31, -34, -48]}
  u: {formants: [400, 820, 3100, 4100, 5300], bandwidths: [90, 110, 150, 200, 250], levels: [0, -17, -36, -38, -50]}

higher: {formants: [6200, 7500, 9200], bandwidths: [350, 600, 900], levels: [-42, -46, -50]}

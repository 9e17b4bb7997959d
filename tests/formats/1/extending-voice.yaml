format: 1
extends: living-voice.yaml
about: A larger, airier baritone
rules: {jaw: off}
life: {vibrato: 45 cents}
set: {breathiness: 20%, tract_size: 1.1}
vowels:
  a: {formants: [640, 1100, 2600, 3000, 3400]}
higher: {levels: [-20, -26, -34]}

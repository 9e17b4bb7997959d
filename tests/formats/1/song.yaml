format: 1
about: Three notes
tempo: 120
parts:
  Tune:
    notes: A3 Bb3:1/2 r:1/2 | C#4
    lyrics: hel- lo you

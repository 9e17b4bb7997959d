# Hold a note, and rock the pedal: down through a syllable's first consonants, and up through its last.
# Each push sings the next syllable. With the pedal left down, touches sing them, as in "lyrics".
format: 1
about: A pedal moves through the words at your own speed, while the pen or a key holds the note
extends: lyrics

controls:
  articulation: pedals.expression

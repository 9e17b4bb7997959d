# Words by Jane Taylor (1806), to the French tune "Ah! vous dirai-je, maman". Public domain.
format: 1
about: Twinkle, Twinkle, Little Star
tempo: 112
parts:
  melody:
    notes: |
      r | C4 C4 G4 G4 | A4 A4 G4:3/2 r:1/2 | F4 F4 E4 E4 | D4 D4 C4:3/2 r:1/2
      G4 G4 F4 F4 | E4 E4 D4:3/2 r:1/2 | G4 G4 F4 F4 | E4 E4 D4:3/2 r:1/2
      C4 C4 G4 G4 | A4 A4 G4:3/2 r:1/2 | F4 F4 E4 E4 | D4 D4 C4:2
    lyrics: |
      Twin- kle, twin- kle, lit- tle star, how I won- der what you are!
      Up a- bove the world so high, like a dia- mond in the sky.
      Twin- kle, twin- kle, lit- tle star, how I won- der what you are!

# Words by John Newton (1779), to the American tune "New Britain". Public domain.
format: 1
about: Amazing Grace
tempo: 92
parts:
  melody:
    notes: |
      r D3 | G3:2 B3:1/2 G3:1/2 | B3:2 A3 | G3:2 E3 | D3:3/2 r:1/2
      D3 | G3:2 B3:1/2 G3:1/2 | B3:2 A3 | D4:4 r
      B3 | D4:2 B3:1/2 G3:1/2 | B3:2 A3 | G3:2 E3 | D3:3/2 r:1/2
      D3 | G3:2 B3:1/2 G3:1/2 | B3:2 A3 | G3:4
    lyrics: |
      A- ma- zing _ grace, how sweet the sound
      that saved a _ wretch like me.
      I once was _ lost, but now am found,
      was blind, but _ now I see.

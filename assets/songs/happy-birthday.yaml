# The tune is "Good Morning to All" (Mildred and Patty Hill, 1893). Public domain.
format: 1
about: Happy Birthday to You
tempo: 100
parts:
  melody:
    notes: |
      r D3:2/3 D3:1/3 | E3 D3 G3 | F#3:3/2 r:1/2
      D3:2/3 D3:1/3 | E3 D3 A3 | G3:3/2 r:1/2
      D3:2/3 D3:1/3 | D4 B3 G3 | F#3 E3:3/2 r:1/2
      C4:2/3 C4:1/3 | B3 G3 A3 | G3:3
    lyrics: |
      Hap- py birth- day to you,
      Hap- py birth- day to you,
      Hap- py birth- day, dear _ friend,
      Hap- py birth- day to you.

# Words by William Kethe (1561), to a tune from the Genevan Psalter (1551). Public domain.
# The three lower parts are a plain setting made for Handsong.
format: 1
about: Old Hundredth (All People That on Earth Do Dwell), in four parts
tempo: 92
parts:
  soprano:
    notes: |
      r G4 | G4 F#4 E4 D4 | G4 A4 B4:2
      r B4 | B4 B4 A4 G4 | C5 B4 A4:2
      r G4 | A4 B4 A4 G4 | E4 F#4 G4:2
      r D5 | B4 G4 A4 C5 | B4 A4 G4:3
    lyrics: &words |
      All peo- ple that on earth do dwell,
      sing to the Lord with cheer- ful voice.
      Him serve with mirth, his praise forth tell,
      come ye be- fore him and re- joice.
  alto:
    notes: |
      r D4 | D4 D4 B3 B3 | B3 D4 D4:2
      r D4 | E4 D4 D4 B3 | E4 D4 D4:2
      r B3 | D4 D4 D4 D4 | C4 C4 B3:2
      r G4 | G4 E4 F#4 A4 | G4 F#4 D4:3
    lyrics: *words
  tenor:
    notes: |
      r B3 | B3 A3 G3 F#3 | G3 F#3 G3:2
      r G3 | G3 G3 F#3 G3 | G3 G3 F#3:2
      r G3 | F#3 G3 F#3 G3 | G3 A3 G3:2
      r B3 | D4 B3 D4 E4 | D4 C4 B3:3
    lyrics: *words
  bass:
    notes: |
      r G2 | G2 D3 E3 B2 | E3 D3 G2:2
      r G3 | E3 B2 D3 E3 | C3 G2 D3:2
      r E3 | D3 G2 D3 B2 | C3 A2 G2:2
      r G3 | G3 E3 D3 A2 | D3 D3 G2:3
    lyrics: *words

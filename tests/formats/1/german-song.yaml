format: 1
language: de
tempo: 60
parts:
  melody:
    notes: A3 C#4
    lyrics: Grü- ße

<CsoundSynthesizer>
<CsInstruments>
; Five fof generators on the exercise's notes and vowels, with vibrato. They make no breath noise.
; The grains have the usual rise, length and decay, and controls move every 32 frames, as Handsong's do.
sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

gisine ftgen 0, 0, 4096, 10, 1
girise ftgen 0, 0, 1024, 19, 0.5, 0.5, 270, 0.5
; The Csound manual's tenor: a, e, i, o, u.
gihz ftgen 0, 0, -25, -2, 650,1080,2650,2900,3250, 400,1700,2600,3200,3580, 290,1870,2800,3250,3540, 400,800,2600,2800,3000, 350,600,2700,2900,3300
gidb ftgen 0, 0, -25, -2, 0,-6,-7,-8,-22, 0,-14,-12,-14,-20, 0,-15,-18,-20,-30, 0,-10,-12,-12,-26, 0,-20,-17,-14,-26
giwidth ftgen 0, 0, -25, -2, 80,90,120,130,140, 70,80,100,120,120, 40,90,100,120,120, 40,80,100,120,120, 40,60,100,120,120

opcode Formant, a, kk
  kf0, krow xin
  khz port table:k(krow, gihz), 0.01, 500
  kamp port 0.2 * ampdb(table:k(krow, gidb)), 0.01
  xout fof(kamp, kf0, khz, 0, table:k(krow, giwidth), 0.003, 0.02, 0.007, 20, gisine, girise, p3)
endop

instr 1
  knote = int(timeinsts() * 4)
  kf0 = cpsmidinn(port(50 + (knote * 7) % 17, 0.01, 50) + oscili:k(0.4, 5.5, gisine))
  krow = 5 * (knote % 5)
  asum = Formant(kf0, krow) + Formant(kf0, krow + 1) + Formant(kf0, krow + 2) + Formant(kf0, krow + 3) + Formant(kf0, krow + 4)
  outs asum, asum
endin
</CsInstruments>
<CsScore>
i 1 0 $SECONDS
</CsScore>
</CsoundSynthesizer>

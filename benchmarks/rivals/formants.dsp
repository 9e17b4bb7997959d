import("stdfaust.lib");

freq = hslider("freq", 220, 50, 1000, 0.01);
vowel = hslider("vowel", 0, 0, 4, 0.01);

// The cheapest way to play it: its controls step once a block, so no coefficient is worked out in between.
stepped = pm.SFFormantModelBP(4, vowel, 0.1, freq, 0.8);

// As the library's own SFFormantModelBP_ui plays it: the vowel glides, and the vibrato is smooth.
smooth = pm.SFFormantModelBP(4, vowel : si.smoo, 0.1, freq * (1 + 0.023 * os.osc(5.5)), 0.8);

// Sings the exercise with Faust's model, in blocks of 128, and prints the share of real time that it took.
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>

#include <faust/dsp/dsp.h>
#include <faust/gui/MapUI.h>
#include <faust/gui/meta.h>

#include "model.h"

int main(int, char** arguments) {
    const int rate = 48000, block = 128;
    const double seconds = atof(arguments[1]);
    AVOIDDENORMALS;
    static mydsp model;
    MapUI controls;
    model.init(rate);
    model.buildUserInterface(&controls);
    float *freq = controls.getParamZone("freq"), *vowel = controls.getParamZone("vowel");
    float sound[block], *outputs[] = {sound}, heard = 0;

    const clock_t start = clock();
    for (long frame = 0; frame < seconds * rate; frame += block) {
        const long note = IS_STILL ? 1 : frame * 4 / rate;
        *freq = 440 * exp2f((50 + note * 7 % 17 - 69) / 12.f);
        *vowel = note % 5;
        model.compute(block, nullptr, outputs);
        heard += fabsf(sound[0]);
    }
    printf("%g\n", double(clock() - start) / CLOCKS_PER_SEC / seconds);
    return !(heard > 0 && std::isfinite(heard));
}

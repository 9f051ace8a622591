package dev.lamina.forward.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Waves} on the Vector API: a vector of frequencies stays in registers through a block of lines. */
final class SimdWaves {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Lines whose factors are tabulated together, within the first-level cache. */
    private static final int BLOCK = 128;

    /** Up to this many nepers, the series of eˣ through x¹¹ is good to rounding. */
    private static final double MOST_NEPERS = 0.2;

    private final double[] zRe = new double[BLOCK * LANES];
    private final double[] zIm = new double[BLOCK * LANES];

    private SimdWaves() {}

    static void cross(Waves waves, Exponentials wavenumber, double[] times, double[] r) {
        double longest = 0;
        for (double time : times) {
            longest = Math.abs(time) > longest ? Math.abs(time) : longest;
        }
        boolean thin = wavenumber.attenuation() * longest <= MOST_NEPERS && wavenumber.isModerate(longest);
        if (!thin || wavenumber.size() % LANES != 0) {
            waves.crossInPasses(wavenumber, times, r);
            return;
        }
        SimdWaves tables = new SimdWaves();
        for (int from = 0; from < r.length; from += BLOCK) {
            int to = Math.min(from + BLOCK, r.length);
            double[] someTimes = Arrays.copyOfRange(times, from, to);
            double[] someSteps = Arrays.copyOfRange(r, from, to);
            for (int k = 0; k < wavenumber.size(); k += LANES) {
                tables.angles(wavenumber.re, k, someTimes);
                SimdKernel.cis(tables.zRe, tables.zIm, someTimes.length * LANES, 1);
                tables.attenuate(wavenumber.im, k, someTimes);
                tables.step(waves.open, waves.shorted, k, someSteps);
            }
        }
    }

    private void angles(double[] wavenumbers, int k, double[] times) {
        DoubleVector rate = fromArray(SPECIES, wavenumbers, k).mul(2 / Math.PI);
        DoubleVector toInteger = broadcast(SPECIES, Sine.TO_INTEGER);
        for (int j = 0; j < times.length; j++) {
            DoubleVector angle = rate.mul(times[j]);
            DoubleVector whole = angle.add(toInteger).sub(toInteger);
            whole.intoArray(zRe, j * LANES);
            angle.sub(whole).intoArray(zIm, j * LANES);
        }
    }

    private void attenuate(double[] attenuations, int k, double[] times) {
        DoubleVector rate = fromArray(SPECIES, attenuations, k).neg();
        for (int j = 0; j < times.length; j++) {
            DoubleVector x = rate.mul(times[j]);
            DoubleVector left = x.fma(1.0 / 39916800, 1.0 / 3628800)
                    .fma(x, broadcast(SPECIES, 1.0 / 362880))
                    .fma(x, broadcast(SPECIES, 1.0 / 40320))
                    .fma(x, broadcast(SPECIES, 1.0 / 5040))
                    .fma(x, broadcast(SPECIES, 1.0 / 720))
                    .fma(x, broadcast(SPECIES, 1.0 / 120))
                    .fma(x, broadcast(SPECIES, 1.0 / 24))
                    .fma(x, broadcast(SPECIES, 1.0 / 6))
                    .fma(x, broadcast(SPECIES, 0.5))
                    .fma(x, broadcast(SPECIES, 1.0))
                    .fma(x, broadcast(SPECIES, 1.0));
            fromArray(SPECIES, zRe, j * LANES).mul(left).intoArray(zRe, j * LANES);
            fromArray(SPECIES, zIm, j * LANES).mul(left).intoArray(zIm, j * LANES);
        }
    }

    private void step(double[][] open, double[][] shorted, int k, double[] steps) {
        DoubleVector aRe = fromArray(SPECIES, open[0], k);
        DoubleVector aIm = fromArray(SPECIES, open[1], k);
        DoubleVector bRe = fromArray(SPECIES, open[2], k);
        DoubleVector bIm = fromArray(SPECIES, open[3], k);
        DoubleVector cRe = fromArray(SPECIES, shorted[0], k);
        DoubleVector cIm = fromArray(SPECIES, shorted[1], k);
        DoubleVector dRe = fromArray(SPECIES, shorted[2], k);
        DoubleVector dIm = fromArray(SPECIES, shorted[3], k);
        for (int j = 0; j < steps.length; j++) {
            DoubleVector re = fromArray(SPECIES, zRe, j * LANES);
            DoubleVector im = fromArray(SPECIES, zIm, j * LANES);
            DoubleVector r = broadcast(SPECIES, steps[j]);
            DoubleVector x = re.mul(bRe).sub(im.mul(bIm));
            DoubleVector y = re.fma(bIm, im.mul(bRe));
            bRe = r.fma(aRe, x);
            bIm = r.fma(aIm, y);
            aRe = r.fma(x, aRe);
            aIm = r.fma(y, aIm);
            x = re.mul(dRe).sub(im.mul(dIm));
            y = re.fma(dIm, im.mul(dRe));
            dRe = r.fma(cRe, x);
            dIm = r.fma(cIm, y);
            cRe = r.fma(x, cRe);
            cIm = r.fma(y, cIm);
        }
        aRe.intoArray(open[0], k);
        aIm.intoArray(open[1], k);
        bRe.intoArray(open[2], k);
        bIm.intoArray(open[3], k);
        cRe.intoArray(shorted[0], k);
        cIm.intoArray(shorted[1], k);
        dRe.intoArray(shorted[2], k);
        dIm.intoArray(shorted[3], k);
    }
}

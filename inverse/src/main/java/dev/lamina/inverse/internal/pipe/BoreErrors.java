package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import java.util.Arrays;

/**
 * The error bars of a bore. To the fit's own covariance they add what no fit can see: an error in the calibration or
 * the temperature, the rest of the measurement's error that looks like a bore, and detail finer than the band.
 */
final class BoreErrors {
    /** The share by which the size of Z is off: 2% for a calibrated head, and as much for the area that it sees. */
    private static final double SIZE = 0.03;
    /** In radians: by how much its phase is. */
    private static final double PHASE = 0.01;
    /** The share by which the speed of sound is off: a degree, or the difference between dry and damp air. */
    private static final double SPEED = 0.002;
    /** In radii: plane waves place the rim of a bell no better than this. */
    private static final double RIM = 0.2;
    /** In shortest wavelengths: a change of radius within this distance cannot be told from a step. */
    private static final double DETAIL = 1.0 / 32;

    private final BandFit fit;
    private final Pipe pipe;
    private final double systematic;
    private final double[] positions;
    private final double[] variances;

    /**
     * @param systematic the RMS misfit beyond the noise, with each octave counting the same. The error that the bore
     *     has absorbed is taken to be as large, and an error in the reflection moves ln r by as much as itself.
     */
    BoreErrors(BandFit fit, double systematic) {
        this.fit = fit;
        this.systematic = systematic;
        pipe = fit.pipe();
        positions = pipe.positions();
        variances = fit.posterior().radiusVariances(SIZE, PHASE);
    }

    double ofLength() {
        double rim = pipe.isClosed() ? 0 : RIM * pipe.radiusAt(pipe.length());
        // An error in the reflection's phase moves an echo by about that share of a quarter wavelength.
        double phase = systematic * fit.data().wavelength() / 4;
        return Math.hypot(
                Math.hypot(SPEED * pipe.length(), Math.hypot(rim, phase)),
                fit.posterior().positionSigma(positions.length - 1));
    }

    /** The deviation of ln r at each of some ascending positions. */
    double[] ofLogRadius(double[] at) {
        double wavelength = fit.data().wavelength();
        double cell = wavelength / BandFit.PER_WAVELENGTH;
        double lengthSigma = ofLength();
        double[] sigmas = new double[at.length];
        for (int i = 0, j = 1; i < at.length; i++) {
            double x = at[i];
            while (positions[j] < x) {
                j++;
            }
            double share = (x - positions[j - 1]) / (positions[j] - positions[j - 1]);
            double variance = variances[j - 1] + share * (variances[j] - variances[j - 1]);
            // The whole bore stretches with the speed of sound, and a flare near the end moves with the end.
            double slope = Steps.change(pipe, x, cell) / (2 * cell);
            double moved = slope * Math.hypot(SPEED * x, lengthSigma * Math.exp((x - pipe.length()) / wavelength));
            // A steep ramp may stand for a step, and is then off by up to half of its rise.
            double rise = Math.abs(Steps.change(pipe, x, cell / 2)) / 2;
            double detail = Math.max(detail(x, DETAIL * wavelength), rise * Math.min(1, rise));
            sigmas[i] = Math.sqrt(variance + systematic * systematic + moved * moved + detail * detail);
        }
        return sigmas;
    }

    /** How far the wall strays from a straight line near a place, as a share of the radius. */
    private double detail(double x, double reach) {
        return Arrays.stream(new double[] {x - reach / 2, x, x + reach / 2})
                .filter(at -> at > reach && at < pipe.length() - reach)
                .map(at ->
                        Math.abs((pipe.radiusAt(at - reach) + pipe.radiusAt(at + reach)) / 2 / pipe.radiusAt(at) - 1))
                .max()
                .orElse(0);
    }
}

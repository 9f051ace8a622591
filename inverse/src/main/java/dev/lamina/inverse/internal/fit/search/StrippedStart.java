package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;

import dev.lamina.core.LossLaw;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Misfit;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/**
 * A first guess at many steps, by layer stripping. The earliest echo is never a multiple, so it is read off as a step,
 * and the recursion is undone through that step at every frequency, which takes all its multiples away. A search that
 * takes the strongest echo first is misled by those in a deep, strong medium.
 */
final class StrippedStart {
    /** An echo under this share of the strongest is left to the search. It could be what a misread step leaves. */
    private static final double FAINTEST = 0.15;
    /** So is one within this many standard deviations of the noise. */
    private static final double DEVIATIONS = 5;
    /** Hamming's window leaves this at the top of the band. Its side lobes, under 1%, set how well a step is read. */
    private static final double PEDESTAL = 0.08;
    /** The guess must leave under this share of the data's energy, or the echoes were not those of separate steps. */
    private static final double LEAVES = 0.1;
    /** No step is read as stronger than this, which bounds how far stripping it magnifies an error. */
    private static final double STRONGEST = 0.9;

    private final Band band;
    private final Complex[] behind;

    private StrippedStart(Band band) {
        this.band = band.weighted(
                k -> band.weights()[k]
                        * Math.sqrt(PEDESTAL
                                + (1 - PEDESTAL)
                                        * Math.pow(Math.cos(Math.PI / 2 * band.omegas()[k] / band.highest()), 2)),
                0);
        behind = new Complex[band.size()];
        Arrays.setAll(behind, k -> Complex.ofCartesian(band.values()[2 * k], band.values()[2 * k + 1]));
    }

    /** At most so many steps, none beyond the given depth, if they come near to explaining a one-port. */
    static Optional<Model> of(Objective objective, double depth, int most) {
        Band band = objective.band();
        if (band.isBandPass()) {
            return Optional.empty();
        }
        Model model = new StrippedStart(band)
                .strip(depth, most, Misfit.ofNothing(band).floor());
        return Optional.of(model).filter(guess -> objective.cost(guess) < LEAVES * band.energy());
    }

    private Model strip(double depth, int most, double noisePower) {
        Envelope echoes = echoes();
        double strongest = IntStream.rangeClosed(0, (int) (depth / echoes.step()))
                .mapToDouble(echoes::real)
                .map(Math::abs)
                .max()
                .orElse(0);
        double noise = Math.sqrt(noisePower * Statistics.energy(band.weights(), 0, band.size()) / 2);
        double least = Math.max(FAINTEST * strongest, DEVIATIONS * noise);
        Model model = Model.uniform(LossLaw.none());
        while (model.count() < most) {
            double from = model.count() == 0 ? band.span().earliest() : band.resolution() / 2;
            OptionalDouble ahead =
                    echoes.firstPeak(from, Math.min(depth, band.span().latest()) - model.depth(), least);
            if (ahead.isEmpty()) {
                break;
            }
            model = model.plus(
                    Junction.at(model.depth() + ahead.getAsDouble()).fitting(STEP, cross(ahead.getAsDouble())));
            echoes = echoes();
        }
        return model;
    }

    private Envelope echoes() {
        double[] weighted = new double[2 * behind.length];
        Arrays.setAll(
                weighted, i -> band.weights()[i / 2] * (i % 2 == 0 ? behind[i / 2].real() : behind[i / 2].imag()));
        return new Envelope(band, weighted, 0, LossLaw.none());
    }

    /** Moves on by a time and through the step that lies there, and returns that step. */
    private double cross(double time) {
        double sum = 0;
        for (int k = 0; k < behind.length; k++) {
            behind[k] = behind[k].multiply(Complex.ofCis(-2 * band.omegas()[k] * time));
            sum += band.weights()[k] * band.weights()[k] * behind[k].real();
        }
        double step =
                Math.max(-STRONGEST, Math.min(STRONGEST, sum / Statistics.energy(band.weights(), 0, band.size())));
        Arrays.setAll(
                behind,
                k -> behind[k].subtract(step).divide(behind[k].multiply(-step).add(1)));
        return step;
    }
}

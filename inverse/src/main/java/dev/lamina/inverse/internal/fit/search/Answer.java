package dev.lamina.inverse.internal.fit.search;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.ModelError;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a search found.
 *
 * @param objective the samples that it was last fitted to, with the weights that its error bars follow
 * @param error the error of the model, if more than noise was allowed for
 * @param rival the other explanation, where the data cannot tell loss from a gradual change
 */
public record Answer(Model model, Objective objective, Optional<ModelError> error, Optional<Model> rival) {
    /** A fit is near if it leaves under this share of the weighted RMS of each channel that it has to explain. */
    private static final double NEAR = 0.2;
    /** Or, on a line that reflects little, no more than so many times what a calibration leaves. */
    private static final double NEAR_CALIBRATIONS = 3;

    /** That is asked of this lowest share of the band. */
    private static final double LOW_SHARE = 0.25;

    /** A model whose error is taken to be noise alone. */
    static Answer ofNoise(Model model, Objective objective) {
        return new Answer(model, objective, Optional.empty(), Optional.empty());
    }

    Answer withRival(Model other) {
        return new Answer(model, objective, error, Optional.of(other));
    }

    /** The share of the weighted data's RMS that it does not explain. */
    public double leaves() {
        return Math.sqrt(objective.cost(model) / objective.band().energy());
    }

    /** Whether what it leaves is small in each channel, at the low frequencies where any real line can be modelled. */
    public boolean isNear() {
        Band band = objective.band();
        double[] left = objective.residual(model);
        double[] data = band.weightedValues();
        double edge = band.omegas()[0] + LOW_SHARE * band.width();
        int low = Math.max(band.size() / 8, (int)
                Arrays.stream(band.omegas()).filter(omega -> omega <= edge).count());
        return IntStream.range(0, band.channels()).allMatch(channel -> {
            int from = channel * band.size();
            double excused = Math.pow(NEAR_CALIBRATIONS * ModelError.CALIBRATION, 2)
                    * Statistics.energy(band.weights(), from, from + low);
            double signal = NEAR * NEAR * Statistics.energy(data, 2 * from, 2 * (from + low));
            return Statistics.energy(left, 2 * from, 2 * (from + low)) < Math.max(signal, excused);
        });
    }
}

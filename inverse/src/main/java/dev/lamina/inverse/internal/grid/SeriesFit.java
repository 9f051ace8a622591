package dev.lamina.inverse.internal.grid;

import java.util.Arrays;
import java.util.List;

/**
 * Step 1 for samples that cover a period without being exactly one: the real Fourier series nearest to them in least
 * squares, by conjugate gradients. It is exact once the medium has stopped ringing within the lags fitted.
 */
final class SeriesFit {
    /** The share of the lags that the widest gap allows. Beyond it the fit loses its conditioning. */
    private static final double REACH = 0.8;

    private static final int MAX_LAGS = 1 << 18;
    private static final int MAX_ITERATIONS = 300;

    private final Samples samples;
    private final double period;
    private final double[] turns;
    private final double[] weights;
    private final int negative;
    private final Nufft series;

    SeriesFit(Samples samples, double period) {
        this.samples = samples;
        this.period = period;
        turns = Arrays.stream(samples.omega()).map(omega -> omega / period).toArray();
        double gap = widestGap(turns);
        int lags = (int) Math.min(MAX_LAGS, REACH * Math.min(samples.size(), 1 / gap));
        if (lags < 8) {
            throw new IllegalArgumentException(Text.format(
                    "the samples do not cover the period: even with their mirror images at negative frequency they"
                            + " leave a gap of %.0f%% of it",
                    100 * gap));
        }
        negative = Math.min(8, lags / 8);
        series = new Nufft(turns, 1 - negative, lags);
        // Weights within a narrow range keep the iteration short. The rational route weighs in full.
        double typical = Stats.median(samples.variance());
        weights = Arrays.stream(samples.variance())
                .map(variance -> Math.max(0.1, Math.min(10, typical / variance)))
                .toArray();
    }

    private static double widestGap(double[] turns) {
        double[] folded = Arrays.stream(turns)
                .map(t -> Math.abs(t - Math.rint(t)))
                .sorted()
                .toArray();
        double gap = 2 * Math.max(folded[0], 0.5 - folded[folded.length - 1]);
        for (int k = 1; k < folded.length; k++) {
            gap = Math.max(gap, folded[k] - folded[k - 1]);
        }
        return gap;
    }

    Response respond(Settings settings, List<String> warnings) {
        double cell = Math.PI / period;
        double[] values = interleaved();
        double[] h = solve(values);
        double[] alpha = Arrays.copyOfRange(h, negative, h.length);
        int asked = settings.requestedCells(cell, alpha.length);
        double[] residual = residual(values, h);
        if (weightedDot(residual, residual) > 0.1 * weightedDot(values, values)) {
            checkConjugate(values, residual, asked);
        }
        Lazy<ErrorModel> errors = new Lazy<>(() -> errors(h, alpha, residual));
        return new Response(cell, 0, alpha, samples, null, cell, Stats.mean(samples.variance()), errors, warnings);
    }

    private void checkConjugate(double[] values, double[] residual, int asked) {
        double[] conjugate = values.clone();
        for (int k = 1; k < conjugate.length; k += 2) {
            conjugate[k] = -conjugate[k];
        }
        double[] other = residual(conjugate, solve(conjugate));
        if (4 * weightedDot(other, other) < weightedDot(residual, residual) && asked <= series.lags() / 2) {
            throw new IllegalArgumentException("the echoes come before time zero. Most likely the data use the opposite"
                    + " sign convention, and should be conjugated");
        }
    }

    /** One Gauss–Newton step on the period, with the coefficients projected out. */
    double betterPeriod() {
        double[] values = interleaved();
        double[] h = solve(values);
        double[] residual = residual(values, h);
        // Only echoes that stand out of the noise tell the period; the late lags would add noise times a long lever.
        double threshold = 4 * Math.sqrt(Stats.meanSquare(h, h.length - h.length / 4, h.length));
        double[] lever = new double[h.length];
        for (int j = negative; j < h.length; j++) {
            lever[j] = Math.abs(h[j]) > threshold ? (j + 1 - negative) * h[j] : 0;
        }
        double[] slope = series.evaluate(lever);
        for (int k = 0; k < turns.length; k++) {
            double re = slope[2 * k];
            slope[2 * k] = -2 * Math.PI * turns[k] * slope[2 * k + 1];
            slope[2 * k + 1] = 2 * Math.PI * turns[k] * re;
        }
        double[] free = residual(slope, solve(slope));
        double norm = weightedDot(free, free);
        return norm > 0 ? period / (1 + weightedDot(free, residual) / norm) : period;
    }

    /** The turn φ, within a quarter circle, of the angles that would make the coefficients most nearly real. */
    double twist() {
        double[][] sums = series.project(weighted(interleaved()));
        double[] squares = new double[2 * series.lags()];
        for (int j = negative; j < series.lags(); j++) {
            squares[2 * j] = sums[0][j] * sums[0][j] - sums[1][j] * sums[1][j];
            squares[2 * j + 1] = 2 * sums[0][j] * sums[1][j];
        }
        int trials = 8 * series.lags();
        double[] lagTurns = new double[series.lags()];
        Arrays.setAll(lagTurns, j -> (j + 1.0 - negative) / trials);
        double[] realness = new Nufft(lagTurns, -trials / 2, trials).project(squares)[0];
        int best = trials / 2;
        for (int i = 0; i < trials; i++) {
            best = realness[i] > realness[best] * (1 + 1e-6) ? i : best;
        }
        return Math.PI * (best - trials / 2) / trials;
    }

    private ErrorModel errors(double[] h, double[] alpha, double[] residual) {
        int n = alpha.length;
        PowerSpectrum noise = noise();
        double angle = 2 * Math.PI * Stats.maxAbs(turns);
        double rounding = ErrorModel.roundingOf(alpha, angle) + 1e-14 * Stats.maxAbs(alpha);
        // Ringing beyond the lags fitted is in the residual, whose own coefficients serve as the imaginary parts do.
        double[] imaginary = series.project(weighted(residual))[1];
        double total = Stats.mean(weights) * weights.length;
        Arrays.setAll(imaginary, j -> imaginary[j] / total);
        Periodogram late = new Periodogram(alpha, n - n / 4, n, noise, 1);
        ErrorModel errors = ErrorModel.read(
                late,
                () -> new Periodogram(alpha, n / 4, n / 2, noise, 1),
                null,
                noise,
                samples.knownScale(),
                rounding);
        double[] record = Arrays.copyOf(alpha, h.length);
        System.arraycopy(h, 0, record, n, negative);
        double[] twisted = Arrays.copyOf(Arrays.copyOfRange(imaginary, negative, h.length), h.length);
        double background = Math.max(late.scale() * noise.total(), errors.sigma() * errors.sigma());
        return OffGrid.check(errors, record, twisted, background);
    }

    /** The noise in the coefficients, as if the samples within each small arc had been averaged. */
    private PowerSpectrum noise() {
        int arcs = Math.max(1, series.lags() / 4);
        double[] weight = new double[arcs];
        double[] spread = new double[arcs];
        for (int k = 0; k < turns.length; k++) {
            // Each sample is shared between two arcs, so that the count in an arc is smooth.
            double place = Math.max(0, Math.min(arcs - 1, 2 * Math.abs(turns[k] - Math.rint(turns[k])) * arcs - 0.5));
            for (int arc = (int) place; arc < Math.min(arcs, place + 1); arc++) {
                double share = 1 - Math.abs(place - arc);
                weight[arc] += share * weights[k];
                spread[arc] += share * weights[k] * weights[k] * samples.variance()[k];
            }
        }
        int parts = 4;
        double[] power = new double[parts * arcs];
        for (int i = 0; i < power.length; i++) {
            power[i] = spread[i / parts] / Math.pow(weight[i / parts] * arcs, 2) / (2 * parts);
        }
        return new PowerSpectrum(i -> Math.PI * (i + 0.5) / power.length, power);
    }

    private double[] solve(double[] values) {
        double[] h = new double[series.lags()];
        double[] gradient = series.project(weighted(values))[0];
        double[] direction = gradient.clone();
        double norm = Stats.energy(gradient, 0, h.length);
        double enough = 1e-31 * norm;
        for (int iteration = 0; iteration < MAX_ITERATIONS && norm > enough; iteration++) {
            double[] image = series.evaluate(direction);
            double step = norm / weightedDot(image, image);
            double[] change = series.project(weighted(image))[0];
            for (int j = 0; j < h.length; j++) {
                h[j] += step * direction[j];
                gradient[j] -= step * change[j];
            }
            double previous = norm;
            norm = Stats.energy(gradient, 0, h.length);
            for (int j = 0; j < h.length; j++) {
                direction[j] = gradient[j] + norm / previous * direction[j];
            }
        }
        if (norm > 1e12 * enough) {
            throw new IllegalArgumentException("the samples cover the period too unevenly to fix its Fourier series");
        }
        return h;
    }

    private double[] interleaved() {
        double[] values = new double[2 * samples.size()];
        Arrays.setAll(values, i -> (i % 2 == 0 ? samples.re() : samples.im())[i / 2]);
        return values;
    }

    private double[] residual(double[] values, double[] h) {
        double[] model = series.evaluate(h);
        Arrays.setAll(model, i -> values[i] - model[i]);
        return model;
    }

    private double[] weighted(double[] values) {
        double[] product = new double[values.length];
        Arrays.setAll(product, i -> weights[i / 2] * values[i]);
        return product;
    }

    private double weightedDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += weights[i / 2] * a[i] * b[i];
        }
        return sum;
    }
}

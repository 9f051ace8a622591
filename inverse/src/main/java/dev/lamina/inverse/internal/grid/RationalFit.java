package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Method;
import dev.lamina.opuc.Schur;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * R = P/Q fitted to the samples, which no amount of ringing aliases.
 *
 * <p>The degree is the one with the shortest description of the data. R·Q − P weighs the noise by |Q|, so noisy data
 * are fitted again with that divided out (Steiglitz and McBride).
 */
final class RationalFit {
    /** Degrees times samples that one pass may cost unless more cells were asked for: a few seconds. */
    private static final double BUDGET = 4e8;
    /** The same for all the refits that measure the error. */
    private static final double ERROR_BUDGET = 4e7;
    /** A residual this far below the signal is rounding. */
    private static final double EXACT = 1e-9;

    private static final int REWEIGHTINGS = 4;

    private final Response response;
    private final double[] cos;
    private final double[] sin;
    private final double[] weights;
    private final Quotient quotient;
    private final double[] denominatorSize;
    private final Residual residual;

    @SuppressWarnings("ArrayRecordComponent")
    private record Quotient(double[] p, double[] q) {
        int degree() {
            return q.length - 1;
        }

        double[] reflectivities(int cells) {
            double[] numerator = Arrays.copyOfRange(p, 1, Math.max(2, p.length));
            return Peel.untilBreakdown(() -> Schur.parameters(numerator, q, cells));
        }
    }

    private RationalFit(Response response, double[] cos, double[] sin, double[] weights, int least, int most) {
        this.response = response;
        this.cos = cos;
        this.sin = sin;
        this.weights = weights;
        quotient = search(response.samples(), least, most);
        double[][] top = evaluate(quotient.p);
        double[][] bottom = evaluate(quotient.q);
        denominatorSize = new double[cos.length];
        for (int k = 0; k < cos.length; k++) {
            double norm = Math.max(1e-200, bottom[0][k] * bottom[0][k] + bottom[1][k] * bottom[1][k]);
            double re = (top[0][k] * bottom[0][k] + top[1][k] * bottom[1][k]) / norm;
            top[1][k] = (top[1][k] * bottom[0][k] - top[0][k] * bottom[1][k]) / norm;
            top[0][k] = re;
            denominatorSize[k] = Math.sqrt(norm);
        }
        residual = Residual.of(response.samples(), top[0], top[1]);
    }

    /** The highest degree that the samples fix even if they are each other's mirror images. */
    static int maxDegree(Samples samples) {
        return (samples.size() - 1) / 2;
    }

    /** @param cells the least degree, unless a lower one is exact */
    static RationalFit of(Response response, int cells) {
        Samples samples = response.samples();
        double[] cos = Arrays.stream(samples.omega())
                .map(omega -> Math.cos(2 * response.cell() * omega))
                .toArray();
        double[] sin = Arrays.stream(samples.omega())
                .map(omega -> Math.sin(2 * response.cell() * omega))
                .toArray();
        // Weights far above the typical one would let a few samples make the rest look like rounding.
        double floor = 1e-4 * Stats.median(samples.variance());
        double[] weights = Arrays.stream(samples.variance())
                .map(v -> 1 / Math.sqrt(v + floor))
                .toArray();
        int most = (int) Math.min(maxDegree(samples), Math.max(1.25 * cells, BUDGET / samples.size()));
        RationalFit best = new RationalFit(response, cos, sin, weights, cells, most);
        RationalFit latest = best;
        for (int pass = 0; pass < REWEIGHTINGS && !best.isExact(); pass++) {
            double[] sizes = latest.denominatorSize;
            double[] reweighted = new double[sizes.length];
            Arrays.setAll(reweighted, k -> weights[k] / sizes[k]);
            int reach = Math.min(most, 2 * Math.max(cells, latest.degree()) + 16);
            latest = new RationalFit(response, cos, sin, reweighted, cells, reach);
            double gain = best.length() - latest.length();
            best = gain > 0 ? latest : best;
            if (Math.abs(gain) < 10 || (gain < 0 && pass > 0)) {
                break;
            }
        }
        return best;
    }

    int degree() {
        return quotient.degree();
    }

    Residual residual() {
        return residual;
    }

    boolean isExact() {
        return residual.rms() <= EXACT * response.samples().rms() + ErrorModel.NEGLIGIBLE;
    }

    double[] reflectivities(int cells) {
        return quotient.reflectivities(cells);
    }

    boolean leavesNoise() {
        return residual.isNoise(2 * degree());
    }

    /** The cells up to the last that stands out. Beyond the degree there is nothing but error to compare with. */
    int significantCells() {
        double[] r = reflectivities(degree() + 16);
        if (r.length < degree() + 16) {
            return Math.min(r.length + 1, Math.max(1, degree()));
        }
        double error = Math.max(Math.ulp(1.0), Stats.maxAbs(Arrays.copyOfRange(r, degree(), r.length)));
        int cells = Math.max(1, degree());
        while (cells > 1 && isExact() && Math.abs(r[cells - 1]) < 100 * error) {
            cells--;
        }
        return cells;
    }

    Solution solution(int cells) {
        double[] r = reflectivities(cells);
        double scale = residual.scale() / Math.max(0.25, 1 - (double) degree() / cos.length);
        return new Solution(Method.RATIONAL, r, cells, () -> scale, () -> spreads(r));
    }

    private List<Spread> spreads(double[] r) {
        if (r.length == 0) {
            return List.of();
        }
        Samples samples = response.samples();
        boolean white = leavesNoise();
        Limit cause = isExact() || (!white && residual.rms() < 100 * EXACT) ? Limit.ROUNDING : Limit.NOISE;
        int draws = Math.min(32, Integer.highestOneBit((int) (ERROR_BUDGET / samples.size() / (degree() + 1))));
        double[] alpha = Schur.coefficients(r, r.length);
        List<Spread> spreads = new ArrayList<>();
        spreads.add(Spread.of(ErrorModel.rounding(ErrorModel.roundingOf(alpha, Math.PI)), alpha, r));
        if (draws < 16 || !white) {
            // What the residual would do to a direct peel stands in where refits are too dear, or would scramble a
            // pattern in it. A pattern may lie wholly in the lags that are peeled.
            double concentration = white ? 1 : (double) samples.size() / r.length;
            spreads.add(Spread.of(asNoise().disturbance(cause, ErrorModel.OTHER_DRAWS, concentration), alpha, r));
        }
        if (draws >= 16 || !isExact()) {
            int refits = Math.max(2, draws);
            spreads.add(Spread.of(cause, r, refits, draw -> refit(draw).reflectivities(r.length))
                    .times(1 + 4.0 / refits));
        }
        return spreads;
    }

    private PowerSpectrum asNoise() {
        int n = cos.length;
        double[] power = new double[n];
        Arrays.setAll(power, k -> residual.difference().power(k) / (2.0 * n * n));
        return new PowerSpectrum(k -> Math.atan2(sin[k], cos[k]), power);
    }

    /** The fit to the samples with their residual added again, each value turned by a random quarter circle. */
    private Quotient refit(int draw) {
        Samples samples = response.samples();
        Samples error = residual.difference();
        double[] re = samples.re().clone();
        double[] im = samples.im().clone();
        double restore = 1 / Math.sqrt(Math.max(0.25, 1 - (double) degree() / re.length));
        for (int k = 0; k < re.length; k++) {
            double size = restore * Math.sqrt(error.power(k) / 2);
            int variable = 2 * (k + draw * re.length);
            re[k] += size * Disturbance.sign(0, variable);
            im[k] += size * Disturbance.sign(0, variable + 1);
        }
        return search(samples.withValues(re, im), degree(), degree());
    }

    /** The description length of the residual and the coefficients, in nats. */
    private double length() {
        return length(residual.scale(), degree());
    }

    private double length(double error, int degree) {
        int n = cos.length;
        return n * Math.log(error / Math.max(0.1, 1 - 2.0 * degree / n)) + degree * Math.log(n) / 2;
    }

    private Quotient search(Samples samples, int least, int most) {
        Lattice lattice = new Lattice(samples, cos, sin, weights, most);
        double exact = EXACT * EXACT * 1e-2 * lattice.error();
        Quotient best = new Quotient(lattice.numerator(), lattice.denominator());
        double shortest = length(lattice.error(), 0);
        // Beyond the best degree the search goes on for a while, since a thick layer is a long plateau.
        while (!lattice.isExhausted() && lattice.degree() < Math.min(most, 3 * best.degree() + 1024)) {
            lattice.raiseDegree();
            double length = length(lattice.error(), lattice.degree());
            if (length < shortest || lattice.isExhausted() || lattice.degree() <= least) {
                shortest = length;
                best = new Quotient(lattice.numerator(), lattice.denominator());
            } else if (lattice.error() <= exact && lattice.degree() > best.degree() + 8) {
                break;
            }
        }
        return best;
    }

    /** Horner's rule at every sample. */
    private double[][] evaluate(double[] coefficients) {
        double[] re = new double[cos.length];
        double[] im = new double[cos.length];
        for (int j = coefficients.length - 1; j >= 0; j--) {
            double coefficient = coefficients[j];
            for (int k = 0; k < re.length; k++) {
                double x = re[k];
                double y = im[k];
                re[k] = x * cos[k] - y * sin[k] + coefficient;
                im[k] = x * sin[k] + y * cos[k];
            }
        }
        return new double[][] {re, im};
    }
}

package dev.lamina.inverse.internal.peel;

import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Interrupts;
import dev.lamina.inverse.internal.numeric.PowerSpectrum;
import dev.lamina.inverse.internal.numeric.RandomSigns;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.numeric.TwoChannelLattice;
import dev.lamina.inverse.internal.numeric.Whiteness;
import dev.lamina.inverse.internal.response.ErrorModel;
import dev.lamina.inverse.internal.response.Response;
import dev.lamina.opuc.Schur;
import java.util.Arrays;

/**
 * R = P/Q fitted to the samples, which no amount of ringing aliases.
 *
 * <p>The degree is the one with the shortest description of the data. R·Q − P weighs the noise by |Q|, so noisy data
 * are fitted again with that divided out: Steiglitz and McBride, "A technique for the identification of linear
 * systems", IEEE Trans. Automat. Control 10 (1965), 461–464.
 */
public final class RationalFit {
    /** Degrees times samples that one pass may cost unless more cells were asked for: a few seconds. */
    private static final double BUDGET = 4e8;
    /** A residual this far below the signal is rounding. */
    public static final double EXACT = 1e-9;

    /** The iteration settles in this many passes, or wanders. */
    private static final int REWEIGHTINGS = 4;
    /** In nats: a pass that changes the description by less has settled. */
    private static final double SETTLED = 10;
    /** Variances are raised by this share of the median, lest a few samples make the rest look like rounding. */
    private static final double VARIANCE_FLOOR = 1e-4;
    /** The search may pass the cells asked for by this factor, whatever the budget. */
    private static final double HEADROOM = 1.25;
    /** Cells peeled beyond the degree, where there is nothing but error. */
    private static final int BEYOND = 16;
    /** A last cell counts if it is this many times the largest of those, since rounding is far from Gaussian. */
    private static final double SIGNIFICANT = 100;
    /** A thick layer is a long plateau, so the search goes on to this multiple of the best degree, and further. */
    private static final int PLATEAU_FACTOR = 3;

    private static final int PLATEAU = 1024;
    /** Once the error is this far under that of an exact fit, it goes on only for {@link #EXACT_PLATEAU} degrees. */
    private static final double UNDER_EXACT = 1e-2;

    private static final int EXACT_PLATEAU = 8;
    /** The least share of the samples that counts as free, which keeps the description finite at the top degree. */
    private static final double LEAST_FREEDOM = 0.1;
    /** Keeps a denominator that vanishes at a sample from dividing by zero. */
    private static final double TINY = 1e-200;

    private final Response response;
    private final double[] cos;
    private final double[] sin;
    private final double[] weights;
    private final Quotient quotient;
    private final double[] denominatorSize;
    private final Samples residual;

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
            double norm = Math.max(TINY, bottom[0][k] * bottom[0][k] + bottom[1][k] * bottom[1][k]);
            double re = (top[0][k] * bottom[0][k] + top[1][k] * bottom[1][k]) / norm;
            top[1][k] = (top[1][k] * bottom[0][k] - top[0][k] * bottom[1][k]) / norm;
            top[0][k] = re;
            denominatorSize[k] = Math.sqrt(norm);
        }
        residual = response.samples().minus(top[0], top[1]);
    }

    /** The highest degree that the samples fix even if they are each other's mirror images. */
    static int maxDegree(Samples samples) {
        return (samples.size() - 1) / 2;
    }

    /** @param cells the least degree, unless a lower one is exact */
    static RationalFit of(Response response, int cells) {
        Samples samples = response.samples();
        double[] cos = Arrays.stream(samples.omega())
                .map(omega -> Math.cos(2 * response.cells().cell() * omega))
                .toArray();
        double[] sin = Arrays.stream(samples.omega())
                .map(omega -> Math.sin(2 * response.cells().cell() * omega))
                .toArray();
        double floor = VARIANCE_FLOOR * Statistics.median(samples.variance());
        double[] weights = Arrays.stream(samples.variance())
                .map(v -> 1 / Math.sqrt(v + floor))
                .toArray();
        int most = (int) Math.min(maxDegree(samples), Math.max(HEADROOM * cells, BUDGET / samples.size()));
        RationalFit best = new RationalFit(response, cos, sin, weights, cells, most);
        RationalFit latest = best;
        for (int pass = 0; pass < REWEIGHTINGS && !best.isExact(); pass++) {
            double[] sizes = latest.denominatorSize;
            double[] reweighted = new double[sizes.length];
            Arrays.setAll(reweighted, k -> weights[k] / sizes[k]);
            int reach = Math.min(most, 2 * Math.max(cells, latest.degree()) + BEYOND);
            latest = new RationalFit(response, cos, sin, reweighted, cells, reach);
            double gain = best.length() - latest.length();
            best = gain > 0 ? latest : best;
            if (Math.abs(gain) < SETTLED || (gain < 0 && pass > 0)) {
                break;
            }
        }
        return best;
    }

    public int degree() {
        return quotient.degree();
    }

    public Samples residual() {
        return residual;
    }

    public boolean isExact() {
        return residual.rms() <= EXACT * response.samples().rms() + ErrorModel.NEGLIGIBLE;
    }

    double[] reflectivities(int cells) {
        return quotient.reflectivities(cells);
    }

    public boolean leavesNoise() {
        return Residuals.isNoise(residual, 2 * degree());
    }

    /** The cells up to the last that stands out. Beyond the degree there is nothing but error to compare with. */
    int significantCells() {
        double[] r = reflectivities(degree() + BEYOND);
        if (r.length < degree() + BEYOND) {
            return Math.min(r.length + 1, Math.max(1, degree()));
        }
        double error = Math.max(Math.ulp(1.0), Statistics.maxAbs(Arrays.copyOfRange(r, degree(), r.length)));
        int cells = Math.max(1, degree());
        while (cells > 1 && isExact() && Math.abs(r[cells - 1]) < SIGNIFICANT * error) {
            cells--;
        }
        return cells;
    }

    Solution solution(int cells) {
        return new Solution.Rational(this, reflectivities(cells), cells);
    }

    /** The factor on the samples' variances that the residual shows. */
    double noiseScale() {
        return residual.weightedPower() / Whiteness.freedom(degree(), cos.length);
    }

    /** The residual as an error in the Fourier coefficients. */
    public PowerSpectrum residualSpectrum() {
        int n = cos.length;
        double[] power = new double[n];
        Arrays.setAll(power, k -> residual.power(k) / (2.0 * n * n));
        return new PowerSpectrum(k -> Math.atan2(sin[k], cos[k]), power);
    }

    /** The cells of a fit to the samples with their residual added again, each turned by a random quarter circle. */
    public double[] refit(int draw, int cells) {
        Samples samples = response.samples();
        double[] re = samples.re().clone();
        double[] im = samples.im().clone();
        double restore = 1 / Math.sqrt(Whiteness.freedom(degree(), re.length));
        for (int k = 0; k < re.length; k++) {
            double size = restore * Math.sqrt(residual.power(k) / 2);
            int variable = 2 * (k + draw * re.length);
            re[k] += size * RandomSigns.sign(0, variable);
            im[k] += size * RandomSigns.sign(0, variable + 1);
        }
        return search(samples.withValues(re, im), degree(), degree()).reflectivities(cells);
    }

    /** The description length of the residual and the coefficients, in nats. */
    private double length() {
        return length(residual.weightedPower(), degree());
    }

    private double length(double error, int degree) {
        int n = cos.length;
        return n * Math.log(error / Math.max(LEAST_FREEDOM, 1 - 2.0 * degree / n)) + degree * Math.log(n) / 2;
    }

    private Quotient search(Samples samples, int least, int most) {
        TwoChannelLattice lattice = new TwoChannelLattice(samples.re(), samples.im(), cos, sin, weights, most);
        double exact = EXACT * EXACT * UNDER_EXACT * lattice.error();
        Quotient best = new Quotient(lattice.numerator(), lattice.denominator());
        double shortest = length(lattice.error(), 0);
        while (!lattice.isExhausted() && lattice.degree() < Math.min(most, PLATEAU_FACTOR * best.degree() + PLATEAU)) {
            Interrupts.check();
            lattice.raiseDegree();
            double length = length(lattice.error(), lattice.degree());
            if (length < shortest || lattice.isExhausted() || lattice.degree() <= least) {
                shortest = length;
                best = new Quotient(lattice.numerator(), lattice.denominator());
            } else if (lattice.error() <= exact && lattice.degree() > best.degree() + EXACT_PLATEAU) {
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

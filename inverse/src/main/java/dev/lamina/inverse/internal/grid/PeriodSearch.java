package dev.lamina.inverse.internal.grid;

import dev.lamina.opuc.internal.Dft;

/**
 * The paper's preliminary step: the least p with R(ω + p) = R(ω) throughout the band, to within the noise.
 *
 * <p>Whole-sample shifts are screened by FFT. Each promising one is refined between samples by band-limited
 * interpolation, and the first that leaves only noise is polished against the Fourier series.
 */
final class PeriodSearch {
    private static final int TAPS = 24;
    /** The interpolator passes delays within 0.35 of a record either side of this one. */
    private static final double CENTRE = 0.25;

    private static final int MAX_CANDIDATES = 200;
    /** The mismatch, in power, that interpolation and printed digits may leave in data with no noise. */
    private static final double EXACT = 1e-13;

    private final Samples samples;
    private final int n;

    private PeriodSearch(Samples samples) {
        this.samples = samples;
        n = samples.size();
    }

    /** The mismatch at a shift, per unit of the samples' variance, and how fast it changes with the shift. */
    private record Match(double shift, double mismatch, double signal, double steepness, int count) {}

    static double find(Samples samples, double step) {
        Match match = new PeriodSearch(samples).firstMatch();
        double period = match.shift * step;
        double centre = (samples.omega()[0] + samples.omega()[samples.size() - 1]) / 2;
        double periods = centre / period;
        if (Math.abs(periods) > 2) {
            // Far from zero a small error in the period turns every coefficient, so it is first set by their phases.
            double scatter = Math.sqrt(match.mismatch / (2 * match.steepness * match.count)) / match.shift;
            if (2 * Math.PI * Math.abs(periods) * scatter > 0.5) {
                throw new IllegalArgumentException(Text.format(
                        "the period is near %.6g, but the noise leaves it too uncertain for a band so far from zero;"
                                + " give the period exactly",
                        period));
            }
            period /= 1 + new SeriesFit(samples, period).twist() / (2 * Math.PI * periods);
        }
        for (int iteration = 0; iteration < 6; iteration++) {
            double previous = period;
            period = new SeriesFit(samples, period).betterPeriod();
            if (Math.abs(period - previous) < 1e-11 * period) {
                break;
            }
        }
        return period;
    }

    private Match firstMatch() {
        int longest = n - 2 * TAPS - Math.max(8, n / 50);
        double[] screen = screen();
        double noise = noiseScale();
        double highest = 0;
        int tried = 0;
        for (int shift = 1; shift < longest && tried < MAX_CANDIDATES; shift++) {
            highest = Math.max(highest, screen[shift]);
            boolean dip = screen[shift] <= screen[shift - 1] && screen[shift] < screen[shift + 1];
            // At a true period the dip is as deep as a shift by half a sample allows.
            if (dip && screen[shift] < 0.7 * highest && screen[shift] <= 2 * screen[1] + EXACT) {
                tried++;
                Match match = refine(shift);
                double allowed = noise * Stats.chiSquareBound(Math.min(match.count, n / 10.0), 4);
                if (match.mismatch <= allowed + EXACT * match.signal && match.mismatch < 0.25 * match.signal) {
                    return match;
                }
            }
        }
        throw new IllegalArgumentException("no period was found: the spectrum does not repeat within the band. The band"
                + " may be too short (it must run some 60 samples past one period), or the medium may not lie on a"
                + " travel-time grid, in which case give no period");
    }

    /** Σ |Rₖ₊ₛ − Rₖ|² over Σ (|Rₖ₊ₛ|² + |Rₖ|²), for each whole shift s. */
    private double[] screen() {
        int size = Stats.powerOfTwoAtLeast(2 * n);
        double[] work = new double[2 * size];
        double[] cumulative = new double[n + 1];
        for (int k = 0; k < n; k++) {
            // Samples that noise has thrown far outside the disk would swamp the sums.
            double keep = samples.power(k) < 4 ? 1 : 0;
            work[2 * k] = keep * samples.re()[k];
            work[2 * k + 1] = keep * samples.im()[k];
            cumulative[k + 1] = cumulative[k] + keep * samples.power(k);
        }
        Dft dft = Dft.of(size);
        dft.forward(work);
        for (int i = 0; i < work.length; i += 2) {
            work[i] = work[i] * work[i] + work[i + 1] * work[i + 1];
            work[i + 1] = 0;
        }
        dft.backward(work);
        double[] screen = new double[n + 1];
        for (int s = 1; s < n; s++) {
            screen[s] = 1 - 2 * work[2 * s] / size / (cumulative[n - s] + cumulative[n] - cumulative[s]);
        }
        return screen;
    }

    /** The power at delays that the interpolator does not pass, which is noise and the last of any ringing. */
    private double noiseScale() {
        double[] taps = new double[2 * TAPS];
        double gain = 0;
        for (int i = 0; i < taps.length; i++) {
            double x = i - TAPS + 0.5;
            taps[i] = (i % 2 == 0 ? 1 : -1) * window(x) * Math.sin(0.1 * Math.PI * x) / x;
            gain += taps[i] * taps[i];
        }
        double[][] filter = modulate(taps, 0);
        double sum = 0;
        for (int k = 0; k + taps.length <= n; k++) {
            double[] value = apply(filter, k);
            sum += (value[0] * value[0] + value[1] * value[1]) / (gain * samples.variance()[k + TAPS]);
        }
        return sum / Math.max(1, n - taps.length + 1);
    }

    private Match refine(int whole) {
        double h = 1e-4;
        Match match = new Match(whole, Double.POSITIVE_INFINITY, 0, 0, 1);
        double shift = whole;
        for (int iteration = 0; iteration < 8 && Math.abs(shift - whole) < 1.5; iteration++) {
            int base = (int) Math.floor(shift);
            double[][] here = interpolator(shift - base);
            double[][] ahead = interpolator(shift - base + h);
            double mismatch = 0;
            double signal = 0;
            double steepness = 0;
            double pull = 0;
            int count = 0;
            for (int k = Math.max(0, TAPS - 1 - base); k + base + TAPS < n; k++, count++) {
                double[] value = apply(here, k + base - TAPS + 1);
                double[] next = apply(ahead, k + base - TAPS + 1);
                double weight = 1 / (samples.variance()[k] + samples.variance()[k + base]);
                for (int part = 0; part < 2; part++) {
                    double difference = value[part] - (part == 0 ? samples.re() : samples.im())[k];
                    double slope = (next[part] - value[part]) / h;
                    mismatch += weight * difference * difference;
                    signal += weight * value[part] * value[part];
                    steepness += weight * slope * slope;
                    pull += weight * slope * difference;
                }
            }
            match = new Match(shift, mismatch / count, signal / count, steepness / count, count);
            shift -= pull / steepness;
            if (!(Math.abs(pull / steepness) > 1e-9)) {
                break;
            }
        }
        return match;
    }

    private static double[][] interpolator(double fraction) {
        double[] taps = new double[2 * TAPS];
        for (int i = 0; i < taps.length; i++) {
            double x = i - TAPS + 1 - fraction;
            taps[i] = x == 0 ? 1 : window(x) * Math.sin(Math.PI * x) / (Math.PI * x);
        }
        return modulate(taps, fraction);
    }

    /** Moves a filter's pass band from delay zero to {@link #CENTRE}. */
    private static double[][] modulate(double[] taps, double fraction) {
        double[][] filter = new double[2][taps.length];
        for (int i = 0; i < taps.length; i++) {
            double phase = -2 * Math.PI * CENTRE * (i - TAPS + 1 - fraction);
            filter[0][i] = taps[i] * Math.cos(phase);
            filter[1][i] = taps[i] * Math.sin(phase);
        }
        return filter;
    }

    /** The exponential of a semicircle, which is close to Kaiser's window. */
    private static double window(double x) {
        return Math.exp(0.9 * TAPS * (Math.sqrt(Math.max(0, 1 - x * x / (TAPS * TAPS))) - 1));
    }

    private double[] apply(double[][] filter, int from) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < filter[0].length; i++) {
            re += filter[0][i] * samples.re()[from + i] - filter[1][i] * samples.im()[from + i];
            im += filter[0][i] * samples.im()[from + i] + filter[1][i] * samples.re()[from + i];
        }
        return new double[] {re, im};
    }
}

package dev.lamina.report.internal.spice;

import dev.lamina.core.LossLaw;
import dev.lamina.inverse.internal.numeric.LeastSquares;
import dev.lamina.inverse.internal.numeric.LevenbergMarquardt;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/**
 * A line that slows with frequency, as a shorter line that does not, followed by all-pass sections. No ladder can do
 * that in a passive way, since its delay cannot level off again. A section passes (Γ² − 2σΓ + ω₀²)/(Γ² + 2σΓ + ω₀²),
 * where Γ is the propagation constant of the plain line.
 *
 * @param time the one-way time that is left for the plain line
 */
record AllPass(double time, List<Section> sections) {
    /** The RMS error in the transmission at which no further section is added. */
    private static final double TOLERANCE = 1e-3;
    /** How many more sections are tried than there are whole turns of phase to add. */
    private static final int MOST_EXTRA = 6;
    /** The plain line keeps at least this share of the time. */
    private static final double LEAST_SHARE = 0.05;

    private static final LevenbergMarquardt SOLVER = new LevenbergMarquardt(60, 1e-3);

    /** A pair of poles: ω₀ and σ. */
    record Section(double centre, double width) {}

    static AllPass of(LossLaw law, double time, double top) {
        if (law.dispersion() == 0) {
            return new AllPass(time, List.of());
        }
        int turns = (int) (law.dispersion() * time * top / (2 * Math.PI));
        Phase phase = new Phase(law, time, top, 16 * (turns + MOST_EXTRA));
        LevenbergMarquardt.Minimum best = SOLVER.minimise(phase, new double[] {time * top});
        double enough = TOLERANCE * TOLERANCE * phase.plain.length;
        int fewest = (int) (phase.excess(phase.plain.length - 1) / (2 * Math.PI)) + 1;
        for (int count = fewest; count < fewest + MOST_EXTRA && best.cost() > enough; count++) {
            LevenbergMarquardt.Minimum found = SOLVER.minimise(phase, phase.start(count));
            best = found.cost() < best.cost() ? found : best;
        }
        double[] x = best.x();
        return new AllPass(
                x[0] / top,
                IntStream.range(0, x.length / 2)
                        .mapToObj(j -> new Section(top * Math.exp(x[2 * j + 1]), top * Math.exp(x[2 * j + 2])))
                        .toList());
    }

    /** The fit of the phase, with the top frequency as the unit. Parameters: the time, then each ln ω₀ and ln σ. */
    private static final class Phase implements LeastSquares {
        /** Poles stay within e to this of the top frequency. */
        private static final double REACH = 6;

        private final double length;
        private final double[] plain;
        private final double[] wanted;
        private final double[] weights;

        Phase(LossLaw law, double time, double top, int samples) {
            length = time * top;
            plain = new double[samples];
            wanted = new double[samples];
            weights = new double[samples];
            for (int k = 0; k < samples; k++) {
                double omega = top * (k + 1) / samples;
                Complex wavenumber = law.wavenumber(omega);
                plain[k] = law.withDispersion(0, 1).wavenumber(omega).real() / top;
                wanted[k] = wavenumber.real() * time;
                weights[k] = Math.exp(-wavenumber.imag() * time);
            }
        }

        /** The phase beyond that of the delay at low frequency. */
        double excess(int k) {
            return wanted[k] - plain[k] * wanted[0] / plain[0];
        }

        /** Sections one turn of phase apart, of which the last lies just above the band. */
        double[] start(int count) {
            int last = plain.length - 1;
            double borrowed = Math.max(0, 2 * Math.PI * (count - 0.75) - excess(last)) / plain[last];
            double[] x = new double[1 + 2 * count];
            x[0] = Math.max(lower(0), wanted[0] / plain[0] - borrowed);
            for (int j = 0, k = 1; j < count; j++) {
                double goal = 2 * Math.PI * (j + 0.5);
                while (k < last && excess(k) + borrowed * plain[k] < goal) {
                    k++;
                }
                double delay = borrowed + (excess(k) - excess(k - 1)) / (plain[k] - plain[k - 1]);
                double centre = plain[k] + (goal - excess(k) - borrowed * plain[k]) / delay;
                double width = Math.min(centre, Math.PI / delay);
                x[2 * j + 1] = Math.min(REACH, Math.log(Math.hypot(centre, width)));
                x[2 * j + 2] = Math.min(REACH, Math.log(width));
            }
            return x;
        }

        @Override
        public Evaluation at(double[] x) {
            double[] residual = new double[plain.length];
            double[][] columns = new double[x.length][plain.length];
            Arrays.setAll(residual, k -> weights[k] * (wanted[k] - x[0] * plain[k]));
            Arrays.setAll(columns[0], k -> weights[k] * plain[k]);
            for (int j = 1; j < x.length; j += 2) {
                double square = Math.exp(2 * x[j]);
                double width = Math.exp(x[j + 1]);
                for (int k = 0; k < plain.length; k++) {
                    double re = square - plain[k] * plain[k];
                    double im = 2 * width * plain[k];
                    double scale = 2 * weights[k] * im / (re * re + im * im);
                    residual[k] -= 2 * weights[k] * Math.atan2(im, re);
                    columns[j][k] = -2 * square * scale;
                    columns[j + 1][k] = re * scale;
                }
            }
            return new Evaluation(residual, () -> columns);
        }

        @Override
        public double scale(int parameter) {
            return 1;
        }

        @Override
        public double lower(int parameter) {
            return parameter == 0 ? LEAST_SHARE * length : -REACH;
        }

        @Override
        public double upper(int parameter) {
            return parameter == 0 ? Double.POSITIVE_INFINITY : REACH;
        }
    }
}

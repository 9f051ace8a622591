package dev.lamina.inverse.internal.guided;

import dev.lamina.inverse.internal.numeric.Nufft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's Step 1 for a lossy line, whose samples lie on a spiral inside the unit disk.
 *
 * <p>A reflection Σ αⱼ·e^(2iktⱼ) is analytic in the wavenumber k. So the integral that gives αⱼ may follow the curve
 * k(ω) that was measured, and needs no linear solve:
 *
 * <pre>αⱼ = (2Δ/π)·Re ∫ R(ω)·W(ω, tⱼ)·e^(−2iφ(ω, tⱼ)) dk</pre>
 *
 * <p>Here φ is ∫k dt along the {@link LossPath}, and W is the {@link Passband}. The cells are cut into panels. Within
 * one, the real gain W·|e^(−2iφ)| is a polynomial in time, and the sum over frequency is one non-uniform FFT for each
 * of that polynomial's nodes. The number of panels grows as the logarithm of the loss.
 */
final class Spiral {
    /** The most nepers, there and back, across one panel. The gain's poles lie π/2 off the real axis. */
    private static final double PANEL_NEPERS = 2;

    /** The error allowed in the gain, as a share of it. It scales only what the model has left unexplained. */
    private static final double TOLERANCE = 1e-3;

    /** The digits of each sum, which leave its error well under that. */
    private static final int DIGITS = 6;

    /**
     * @param first its first reflectivity
     * @param weights for each node, the factor on each frequency
     * @param basis for each node, its Lagrange polynomial at each cell
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Panel(int first, Nufft sums, double[][] weights, double[][] basis) {}

    private final RowGrid cells;
    private final LossPath path;
    private final Passband passband;
    private final List<Panel> panels = new ArrayList<>();

    /** @param coverage for each frequency, the share of its weight by the trapezoid rule that it gets */
    Spiral(RowGrid cells, LossPath path, Passband passband, double[] omega, double[] coverage) {
        this.cells = cells;
        this.path = path;
        this.passband = passband;
        int first = 0;
        for (int leg = 0; leg < path.legs().size(); leg++) {
            int end = cells.rowAt(path.end(leg));
            double[] wavenumber = path.legs().get(leg).law().wavenumber();
            double[] steps = steps(wavenumber, omega, coverage);
            while (first < end) {
                first += addPanel(first, end - first, wavenumber, steps);
            }
        }
    }

    /** (2Δ/π)·dk by the trapezoid rule. The first frequency reaches down by half a step, or to zero. */
    private double[] steps(double[] wavenumber, double[] omega, double[] coverage) {
        int last = omega.length - 1;
        boolean reachesZero = omega[1] >= 3 * omega[0];
        double[] steps = new double[wavenumber.length];
        for (int i = 0; i < steps.length; i++) {
            int k = i / 2;
            double below =
                    k > 0 ? wavenumber[i - 2] : reachesZero ? -wavenumber[i] : 2 * wavenumber[i] - wavenumber[i + 2];
            steps[i] = coverage[k] * (wavenumber[k < last ? i + 2 : i] - below) * cells.width() / Math.PI;
        }
        return steps;
    }

    /** Adds a panel of as many of the available cells as the loss allows, and returns how many. */
    private int addPanel(int first, int available, double[] wavenumber, double[] steps) {
        double[] phase = path.phase(cells.start(first + 1));
        double[] turns = new double[wavenumber.length / 2];
        double nepersInCell = 0;
        for (int k = 0; k < turns.length; k++) {
            turns[k] = wavenumber[2 * k] * cells.width() / Math.PI;
            if (passband.passes(k, 2 * phase[2 * k + 1])) {
                nepersInCell = Math.max(nepersInCell, 2 * wavenumber[2 * k + 1] * cells.width());
            }
        }
        int count = (int) Math.max(1, Math.min(available, PANEL_NEPERS / nepersInCell));
        double[] nodes = chebyshevNodes(count, nepersInCell * (count - 1));
        double[][] weights = new double[nodes.length][wavenumber.length];
        for (int k = 0; k < turns.length; k++) {
            double cos = Math.cos(2 * phase[2 * k]);
            double sin = Math.sin(2 * phase[2 * k]);
            for (int n = 0; n < nodes.length; n++) {
                double gain =
                        passband.gain(k, 2 * (phase[2 * k + 1] + wavenumber[2 * k + 1] * nodes[n] * cells.width()));
                weights[n][2 * k] = gain * (steps[2 * k] * cos + steps[2 * k + 1] * sin);
                weights[n][2 * k + 1] = gain * (steps[2 * k + 1] * cos - steps[2 * k] * sin);
            }
        }
        panels.add(new Panel(first, new Nufft(turns, 0, count, DIGITS), weights, lagrangeBasis(nodes, count)));
        return count;
    }

    /** Enough nodes among the cells 0 to count − 1 to follow an exponential that grows by so many nepers. */
    private static double[] chebyshevNodes(int count, double nepers) {
        int size = 1;
        for (double error = nepers / 2; error > TOLERANCE; error *= nepers / 4 / size) {
            size++;
        }
        double[] nodes = new double[size];
        Arrays.setAll(nodes, n -> (count - 1) * (1 - Math.cos(Math.PI * (n + 0.5) / nodes.length)) / 2);
        return nodes;
    }

    private static double[][] lagrangeBasis(double[] nodes, int count) {
        double[][] basis = new double[nodes.length][count];
        for (int n = 0; n < nodes.length; n++) {
            Arrays.fill(basis[n], 1);
            for (int other = 0; other < nodes.length; other++) {
                for (int j = 0; j < count && other != n; j++) {
                    basis[n][j] *= (j - nodes[other]) / (nodes[n] - nodes[other]);
                }
            }
        }
        return basis;
    }

    /**
     * The coefficients α of the values, and those of the values times −i, which come at no cost.
     *
     * @param values at each frequency, as interleaved real and imaginary parts
     */
    double[][] coefficients(double[] values) {
        double[][] alpha = new double[2][cells.count()];
        double[] weighted = new double[values.length];
        for (Panel panel : panels) {
            for (int n = 0; n < panel.weights.length; n++) {
                double[] weights = panel.weights[n];
                for (int i = 0; i < values.length; i += 2) {
                    weighted[i] = values[i] * weights[i] - values[i + 1] * weights[i + 1];
                    weighted[i + 1] = values[i] * weights[i + 1] + values[i + 1] * weights[i];
                }
                double[][] sums = panel.sums.project(weighted);
                for (int j = 0; j < panel.basis[n].length; j++) {
                    alpha[0][panel.first + j] += panel.basis[n][j] * sums[0][j];
                    alpha[1][panel.first + j] += panel.basis[n][j] * sums[1][j];
                }
            }
        }
        return alpha;
    }
}

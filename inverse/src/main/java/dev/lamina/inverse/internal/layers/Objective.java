package dev.lamina.inverse.internal.layers;

import dev.lamina.forward.internal.JacobianSweep;
import java.util.Arrays;

/** The weighted residual of a model on a band, and its derivatives. It reuses buffers and serves one thread. */
final class Objective {
    /** What one interface at one frequency costs in either sweep, in multiplications of a matrix product. */
    private static final int SWEEP_WORK = 25;

    final Band band;
    final Effort effort;
    private final JacobianSweep sweep;
    private final double[] omegas;
    private final double[] decay;
    private final double[][] attenuation;
    private final double[][] dispersion;
    private Loss tabulated = Loss.NONE;
    private Model last = Model.uniform();
    private double[][] pool = new double[0][];

    Objective(Band band, Effort effort) {
        this.band = band;
        this.effort = effort;
        sweep = new JacobianSweep(band.size());
        omegas = new double[band.size()];
        decay = new double[band.size()];
        attenuation = new double[2][band.size()];
        dispersion = new double[2][band.size()];
    }

    /** Weight·(data − model), as re₀, im₀, re₁, …. */
    double[] residual(Model model) {
        double[] reflection = reflect(model);
        double[] residual = new double[reflection.length];
        for (int i = 0; i < residual.length; i++) {
            residual[i] = band.weights[i / 2] * (band.values[i] - reflection[i]);
        }
        return residual;
    }

    Fit score(Model model) {
        double[] residual = residual(model);
        return new Fit(model, Gram.dot(residual, residual));
    }

    /** The cost that rounding alone may leave: each phase 2ωt errs by about its size times ε. */
    double roundingCost(Model model) {
        double error = 4 * Math.ulp(1.0) * (4 + model.count() + 2 * band.highest() * model.depth());
        return band.energy * error * error;
    }

    /**
     * Weight·∂model/∂parameter for each parameter of the model whose residual was taken last. The columns last until
     * the next call.
     */
    double[][] jacobian() {
        int n = last.count();
        int stride = last.stride();
        double[][] columns = columns(last.parameters.length);
        double[][] byPhase = new double[n][];
        double[][] byReal = new double[n][];
        double[][] byImaginary = new double[n][];
        for (int j = 0; j < n; j++) {
            byPhase[j] = columns[j * stride];
            byReal[j] = columns[j * stride + 1];
            byImaginary[j] = columns[j * stride + stride - 1];
        }
        effort.spend((double) SWEEP_WORK * n * band.size());
        sweep.differentiate(band.weights, byReal, last.isFree() ? byImaginary : null, byPhase);
        for (int term = 0; term < last.loss.terms(); term++) {
            double[] column = columns[n * stride + term];
            Arrays.fill(column, 0);
            for (int j = 0; j < n; j++) {
                Gram.add(column, last.travelTime(j), byPhase[j]);
            }
            multiplyTwice(column, dispersion[term], attenuation[term]);
        }
        // Moving one interface thickens the layer before it and thins the layer after it.
        for (int j = 0; j < n; j++) {
            if (j + 1 < n) {
                Gram.add(byPhase[j], -1, byPhase[j + 1]);
            }
            multiplyTwice(byPhase[j], omegas, decay);
        }
        return columns;
    }

    /** R at each frequency, in a buffer that the next call overwrites. */
    double[] reflect(Model model) {
        int n = model.count();
        effort.spend((double) SWEEP_WORK * (model.loss == Loss.NONE ? 1 : 2) * (n + 1) * band.size());
        tabulate(model.loss);
        for (int k = 0; k < omegas.length; k++) {
            omegas[k] = band.omegas[k] - model.carrier;
        }
        Arrays.fill(decay, 0);
        for (int term = 0; term < model.loss.terms(); term++) {
            Gram.add(omegas, model.lossTerm(term), dispersion[term]);
            Gram.add(decay, model.lossTerm(term), attenuation[term]);
        }
        double[] real = new double[n];
        double[] imaginary = new double[n];
        double[] travelTimes = new double[n];
        for (int j = 0; j < n; j++) {
            real[j] = model.real(j);
            imaginary[j] = model.imaginary(j);
            travelTimes[j] = model.travelTime(j);
        }
        last = model;
        return sweep.reflect(omegas, model.loss == Loss.NONE ? null : decay, real, imaginary, travelTimes);
    }

    private void tabulate(Loss loss) {
        if (loss != Loss.NONE && loss != tabulated) {
            tabulated = loss;
            for (int term = 0; term < loss.terms(); term++) {
                for (int k = 0; k < omegas.length; k++) {
                    attenuation[term][k] = Loss.attenuation(term, band.omegas[k]);
                    dispersion[term][k] = loss.dispersion(term, band.omegas[k], band.reference);
                }
            }
        }
    }

    private static void multiplyTwice(double[] column, double[] re, double[] im) {
        for (int k = 0; k < re.length; k++) {
            double x = 2 * column[2 * k];
            double y = 2 * column[2 * k + 1];
            column[2 * k] = x * re[k] - y * im[k];
            column[2 * k + 1] = x * im[k] + y * re[k];
        }
    }

    private double[][] columns(int count) {
        int held = pool.length;
        if (count > held) {
            pool = Arrays.copyOf(pool, count);
            for (int i = held; i < count; i++) {
                pool[i] = new double[2 * band.size()];
            }
        }
        return Arrays.copyOf(pool, count);
    }
}

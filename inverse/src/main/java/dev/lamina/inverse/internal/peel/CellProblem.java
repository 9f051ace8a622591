package dev.lamina.inverse.internal.peel;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import dev.lamina.forward.internal.chain.Chain;
import dev.lamina.forward.internal.chain.Plane;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.LeastSquares;
import dev.lamina.inverse.internal.response.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The least-squares problem of fitting ρⱼ = atanh rⱼ to periodic samples, each weighted by its variance. */
record CellProblem(Samples samples, Cells cells) implements LeastSquares {
    /** 1/variance of a loose prior on ρ, which keeps cells that the data cannot see finite and their σ large. */
    static final double PRIOR = 2;

    /** A reflectivity of 0.9993, which is total for any noise that is worth a fit. */
    private static final double LARGEST = 4;
    /** Frequencies differentiated together, which bounds the memory that the fields take. */
    private static final int BLOCK = 256;

    static double[] tanh(double[] rho) {
        return Arrays.stream(rho).map(Math::tanh).toArray();
    }

    Samples residual(double[] rho) {
        return Residuals.of(samples, cells, tanh(rho));
    }

    @Override
    public Evaluation at(double[] rho) {
        return new Evaluation(residual(rho).weighted(), () -> jacobian(rho));
    }

    @Override
    public double scale(int cell) {
        return 1;
    }

    @Override
    public double lower(int cell) {
        return -LARGEST;
    }

    @Override
    public double upper(int cell) {
        return LARGEST;
    }

    @Override
    public double shrinkage(int cell) {
        return PRIOR / (2 * samples.size());
    }

    /** ρⱼ is half the logarithm of a factor on every impedance behind cell j. */
    private double[][] jacobian(double[] rho) {
        List<Cascade.Line> lines = new ArrayList<>();
        double impedance = 1;
        for (double strength : rho) {
            lines.add(new Cascade.Line(impedance, cells.cell(), LossLaw.none()));
            impedance *= Math.exp(2 * strength);
        }
        Cascade cascade = Cascade.of(1, lines).withTermination(Termination.load(impedance));
        double[][] columns = new double[rho.length][2 * samples.size()];
        for (int start = 0; start < samples.size(); start += BLOCK) {
            int from = start;
            double[] omegas = new double[Math.min(BLOCK, samples.size() - from)];
            double[] weights = new double[omegas.length];
            Arrays.setAll(omegas, k -> Math.abs(samples.omega()[from + k]));
            Arrays.setAll(weights, k -> 2 / Math.sqrt(samples.variance()[from + k]));
            Plane[] planes = new Chain(cascade, omegas).solve(1).planes(weights);
            for (int j = 0; j < rho.length; j++) {
                System.arraycopy(planes[j + 1].byScale(), 0, columns[j], 2 * from, 2 * omegas.length);
                for (int k = from; k < from + omegas.length && samples.omega()[k] < 0; k++) {
                    columns[j][2 * k + 1] *= -1;
                }
            }
        }
        return columns;
    }
}

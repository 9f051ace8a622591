package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Cascade;
import dev.lamina.core.Pipe;
import dev.lamina.core.Termination;
import dev.lamina.core.internal.Air;
import dev.lamina.forward.internal.chain.Chain;
import dev.lamina.forward.internal.chain.Fields;
import dev.lamina.forward.internal.chain.Line;
import dev.lamina.forward.internal.chain.Plane;
import dev.lamina.forward.internal.chain.Propagation;
import dev.lamina.inverse.internal.numeric.Gram;
import java.util.ArrayList;
import java.util.List;

/** A pipe's reflection, with each of its cones as two lines, and the derivatives of that by its dimensions. */
final class PipeModel {
    private final Pipe pipe;
    private final double[] omegas;
    private final List<Cascade.Line> lines = new ArrayList<>();
    private final Cascade.Line mouth;
    private final Termination end;
    private final Chain chain;
    private final Fields fields;

    PipeModel(Pipe pipe, double reference, double[] omegas) {
        this.pipe = pipe;
        this.omegas = omegas;
        Air air = new Air(pipe.temperature());
        double[] x = pipe.positions();
        double[] r = pipe.radii();
        for (int j = 1; j < x.length; j++) {
            lines.addAll(air.cone(r[j - 1], r[j], x[j] - x[j - 1], pipe.lossFactor()));
        }
        List<Cascade.Line> all = new ArrayList<>(lines);
        mouth = air.mouth(r[r.length - 1]);
        if (!pipe.isClosed()) {
            all.add(mouth);
        }
        end = pipe.isClosed() ? Termination.OPEN : air.radiation(r[r.length - 1]);
        chain = new Chain(Cascade.of(reference, all).withTermination(end), omegas);
        fields = chain.solve(1);
    }

    double[] reflection() {
        return fields.scattering();
    }

    /**
     * Weighted derivatives by the model's own known faults: a steady resistance, which a narrow pipe has besides its
     * boundary layer; the share of the loss that is thermal; and an open end's impedance, by powers of frequency.
     */
    List<double[]> faults(double[] weights) {
        Plane[] planes = fields.planes(weights);
        double[] byInductance = new double[2 * omegas.length];
        for (int i = 0; i < lines.size(); i++) {
            double impedance = lines.get(i).impedance() / lines.get(0).impedance();
            Gram.add(byInductance, impedance * impedance * lines.get(i).time(), planes[i].byInductance());
        }
        double[] byEntry = planes[0].byScale();
        double[] byThermalShare = times(byEntry, -0.5, 0);
        Gram.add(byThermalShare, 1, times(byEntry, -0.5, 1));
        List<double[]> columns = new ArrayList<>(List.of(times(byInductance, -1, 1), byThermalShare));
        if (!pipe.isClosed()) {
            double[] byEnd = planes[lines.size()].byScale();
            columns.addAll(List.of(byEnd, times(byEnd, 1, 1), times(byEnd, 2, 0), times(byEnd, 3, 1)));
        }
        return columns;
    }

    /** Times a power of ω, and times i if the part is 1. */
    private double[] times(double[] column, double power, int part) {
        double[] factor = new double[column.length];
        for (int k = 0; k < omegas.length; k++) {
            factor[2 * k + part] = Math.pow(omegas[k], power);
        }
        double[] product = new double[column.length];
        Plane.addProduct(product, 1, factor, column);
        return product;
    }

    /** Weighted derivatives by the size and by the phase of a factor on the input impedance. */
    List<double[]> byCalibration(double[] weights) {
        double[] bySize = fields.planes(weights)[0].byScale();
        return List.of(bySize, times(bySize, 0, 1));
    }

    /** The weighted derivative by a capacitance, in seconds, across the pipe at each of its points. */
    double[][] byCapacitance(double[] weights) {
        Plane[] planes = fields.planes(weights);
        double[][] columns = new double[lines.size() / 2 + 1][];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = planes[2 * j].byCapacitance();
        }
        return columns;
    }

    /**
     * Weighted derivatives: by the logarithm of each radius, then of a factor on the lengths of the cones behind a
     * point, and last of the loss factor.
     */
    double[][] jacobian(double[] weights, int stretchedFrom) {
        double[] r = pipe.radii();
        int last = r.length - 1;
        double[][] columns = new double[r.length + 2][2 * omegas.length];
        Plane[] planes = fields.planes(weights);
        double[] behind = planes[0].byScale();
        for (int j = 0; j < last; j++) {
            double[] byImpedance = new double[behind.length];
            double[] byAngle = new double[behind.length];
            for (int side = 0, i = 2 * j; side < 2; side++, i++) {
                double[] byLine = behind;
                behind = planes[i + 1].byScale();
                Gram.add(byLine, -1, behind);
                double near = (1 - Air.INSET) * r[j + side];
                double far = Air.INSET * r[j + 1 - side];
                Gram.add(columns[j + side], -2 * near / (near + far), byLine);
                Gram.add(columns[j + 1 - side], -2 * far / (near + far), byLine);
                Gram.add(byImpedance, 1, byLine);
                Gram.add(byAngle, lines.get(i).time(), planes[i].byPhase((Line)
                        chain.elements().get(i)));
            }
            Propagation table = chain.propagation(lines.get(2 * j).loss());
            double[] byLoss = byLoss(table, byImpedance, byAngle);
            Gram.add(columns[j], -r[j] / (r[j] + r[j + 1]), byLoss);
            Gram.add(columns[j + 1], -r[j + 1] / (r[j] + r[j + 1]), byLoss);
            Gram.add(columns[last + 2], 1, byLoss);
            if (j >= stretchedFrom) {
                Plane.addProduct(columns[last + 1], 1, table.wavenumber(), byAngle);
            }
        }
        if (!pipe.isClosed()) {
            // Outside the end every impedance falls as 1/r², and every time grows as r.
            Gram.add(columns[last], -2, behind);
            double[] byAngle = planes[2 * last].byPhase((Line) chain.elements().get(2 * last));
            Plane.addProduct(
                    columns[last], mouth.time(), chain.propagation(mouth.loss()).wavenumber(), byAngle);
            Plane.addProduct(columns[last], 1, radiationSlope(), planes[2 * last + 1].byScale());
        }
        return columns;
    }

    /** By the logarithm of a factor on both of the wall's terms. */
    private static double[] byLoss(Propagation table, double[] byImpedance, double[] byAngle) {
        double[] column = new double[byAngle.length];
        for (Propagation.Term term : List.of(Propagation.Term.SKIN, Propagation.Term.THERMAL)) {
            double value = term == Propagation.Term.SKIN
                    ? table.law().skin()
                    : table.law().thermal();
            Propagation.Slope slope = table.slope(term);
            Plane.addProduct(column, value, slope.logFactor(), byImpedance);
            Plane.addProduct(column, value, slope.wavenumber(), byAngle);
        }
        return column;
    }

    /** ∂ ln Z/∂ ln L of the resistor and the inductor that radiate. */
    private double[] radiationSlope() {
        double[] slope = new double[2 * omegas.length];
        for (int k = 0; k < omegas.length; k++) {
            double u = omegas[k] * end.inductance() / end.impedance();
            slope[2 * k] = 1 / (1 + u * u);
            slope[2 * k + 1] = u / (1 + u * u);
        }
        return slope;
    }
}

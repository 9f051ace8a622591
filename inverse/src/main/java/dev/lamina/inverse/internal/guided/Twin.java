package dev.lamina.inverse.internal.guided;

import dev.lamina.core.Cascade;
import dev.lamina.core.Termination;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A cascade without its loss, as a smooth profile of ln(Z/Z₀).
 *
 * <p>Each step is smoothed by a Gaussian, which does not ring. Each lump is spread over the same Gaussian and added to
 * the line's own inductance or capacitance there, so that it also delays what lies behind it, as it does in the data.
 * Time along the cascade's lines is therefore a little shorter than time in the profile. An open or a short is left
 * out: the last line goes on.
 */
final class Twin {
    /** The 10–90% rise of a Gaussian step, in standard deviations. */
    private static final double RISE = 2.5631;

    /** The Gaussian is cut off at this many deviations, where 3e-7 of it is left. */
    private static final double REACH = 5;

    /** Nodes to a cell. Straight lines between them are then within 0.3% of a step's height. */
    private static final int NODES = 4;

    private final double origin;
    private final double spacing;
    private final double[] logs;
    /** The time in the profile of each node. */
    private final double[] times;

    private final double length;

    /**
     * @param cell the width of the cells that will sample it
     * @param resolution the 10–90% rise of an edge, at a time along the lines
     */
    Twin(Cascade cascade, double cell, DoubleUnaryOperator resolution) {
        spacing = cell / NODES;
        double time = 0;
        double first = -REACH * resolution.applyAsDouble(0) / RISE;
        double last = -first;
        for (Cascade.Element element : cascade.elements()) {
            if (element instanceof Cascade.Line line) {
                time += line.time();
                double reach = REACH * resolution.applyAsDouble(time) / RISE;
                first = Math.min(first, time - reach);
                last = Math.max(last, time + reach);
            }
        }
        origin = (Math.floor(first / spacing) - 2) * spacing;
        logs = new double[(int) ((last - origin) / spacing) + 4];
        times = new double[logs.length];
        double[] series = new double[logs.length];
        double[] shunt = new double[logs.length];
        lay(cascade, resolution, series, shunt);
        integrate(series, shunt);
        length = clock(time + REACH * resolution.applyAsDouble(time) / RISE)
                - REACH * resolution.applyAsDouble(time) / RISE;
    }

    /** Puts the steps of ln Z into {@link #logs}, and the lumps, for each unit of time and in units of Z₀. */
    private void lay(Cascade cascade, DoubleUnaryOperator resolution, double[] series, double[] shunt) {
        double reference = cascade.referenceImpedance();
        double impedance = reference;
        double time = 0;
        for (Cascade.Element element : cascade.elements()) {
            double rise = resolution.applyAsDouble(time);
            if (element instanceof Cascade.Line line) {
                // A step summed up to a node has been passed by half a spacing more.
                spread(logs, time + spacing / 2, rise, Math.log(line.impedance() / impedance));
                impedance = line.impedance();
                time += line.time();
            } else if (element instanceof Cascade.Inductor inductor) {
                spread(series, time, rise, inductor.inductance() / reference / spacing);
            } else if (element instanceof Cascade.Capacitor capacitor) {
                spread(shunt, time, rise, capacitor.capacitance() * reference / spacing);
            }
        }
        double load = cascade.termination().map(Termination::impedance).orElse(reference);
        if (load > 0 && Double.isFinite(load)) {
            spread(logs, time + spacing / 2, resolution.applyAsDouble(time), Math.log(load / impedance));
        }
    }

    private void spread(double[] values, double time, double rise, double amount) {
        double deviation = rise / RISE / spacing;
        double centre = (time - origin) / spacing;
        int from = (int) Math.ceil(centre - REACH * deviation);
        double[] bell = new double[(int) (centre + REACH * deviation) - from + 1];
        Arrays.setAll(bell, i -> Math.exp(-Math.pow((from + i - centre) / deviation, 2) / 2));
        double scale = amount / Arrays.stream(bell).sum();
        for (int i = 0; i < bell.length; i++) {
            values[from + i] += scale * bell[i];
        }
    }

    private void integrate(double[] series, double[] shunt) {
        double level = 0;
        double slowness = 1;
        times[0] = origin;
        for (int i = 1; i < logs.length; i++) {
            level += logs[i];
            logs[i] = level;
            double before = slowness;
            slowness = 1;
            if (series[i] > 0 || shunt[i] > 0) {
                double inductance = Math.exp(level) + series[i];
                double capacitance = Math.exp(-level) + shunt[i];
                logs[i] = Math.log(inductance / capacitance) / 2;
                slowness = Math.sqrt(inductance * capacitance);
            }
            times[i] = times[i - 1] + spacing * (before + slowness) / 2;
        }
    }

    /** The time in the profile at which the last line, and any lump at its end, has been passed. */
    double length() {
        return length;
    }

    /** The earliest time at which the profile differs from the source's. */
    double start() {
        return origin;
    }

    /** The time in the profile of a time along the lines. */
    double clock(double time) {
        double place = (time - origin) / spacing;
        int node = (int) Math.max(0, Math.min(times.length - 2, place));
        return times[node] + (place - node) * (times[node + 1] - times[node]);
    }

    /** ln(Z/Z₀) at the centre of each row. Row 0 is the source's. */
    double[] logs(RowGrid cells) {
        double[] rows = new double[cells.count() + 1];
        int node = 0;
        for (int row = 1; row < rows.length; row++) {
            double time = cells.centre(row);
            while (node < times.length - 2 && times[node + 1] < time) {
                node++;
            }
            double share = Math.max(0, Math.min(1, (time - times[node]) / (times[node + 1] - times[node])));
            rows[row] = logs[node] + share * (logs[node + 1] - logs[node]);
        }
        return rows;
    }
}

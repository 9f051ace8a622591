package dev.lamina.inverse;

import dev.lamina.core.Cascade;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.internal.Require;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.fit.CascadeFit;
import dev.lamina.inverse.internal.fit.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The layers that a {@link LayerInversion} found, with their error bars.
 *
 * <p>Like a {@link Reconstruction} it is a list of rows, each of which holds from its time to the next row's. Row 0 is
 * the source medium, and row j starts at interface j. Lumps and loss make no rows: they are in the {@link #cascade}.
 * Deviations come from the curvature of the misfit, and mean little in a poor fit. Instances are immutable and
 * thread-safe.
 */
public final class Layers {
    /** A time this many deviations from zero is not zero. */
    private static final double DEVIATIONS = 3;

    private final Rows rows;
    private final Cascade cascade;
    private final LayeredMedium medium;
    private final double origin;
    private final Spectrum fitted;
    private final double misfit;
    private final Supplier<List<Cascade>> deviations;
    private final double noiseLevel;
    private final double range;
    private final LossLaw loss;
    private final LossOrigin lossOrigin;
    private final Verdict verdict;
    private final List<Finding> findings;

    private final Optional<Spectrum> deconvolved;

    Layers(CascadeFit fit, Spectrum reflection, double source) {
        this(fit, reflection, source, false);
    }

    Layers(CascadeFit fit, Spectrum reflection, double source, boolean ofRecord) {
        deconvolved = ofRecord ? Optional.of(reflection) : Optional.empty();
        rows = fit.rows();
        cascade = fit.cascade();
        origin = source + rows.values()[0] * rows.times()[0];
        medium = medium(rows, source);
        fitted = Scattering.reflection(cascade, reflection.grid());
        misfit = Samples.of(reflection).minus(fitted.real(), fitted.imaginary()).rms();
        noiseLevel = fit.noiseLevel();
        range = fit.range();
        loss = fit.loss();
        lossOrigin = fit.lossOrigin();
        verdict = fit.verdict();
        findings = fit.findings();
        deviations = fit::deviations;
    }

    /** Cascades of the same parts, whose squared differences from this one, in anything, sum to its variance. */
    List<Cascade> deviations() {
        return deviations.get();
    }

    private static LayeredMedium medium(Rows rows, double source) {
        double[] jumps = new double[rows.times().length - 1];
        double x = source;
        for (int j = 0; j < jumps.length; j++) {
            double time = rows.times()[j + 1] - (j == 0 ? 0 : rows.times()[j]);
            x = j == 0 ? x + rows.values()[0] * time : Math.max(x + rows.values()[j] * time, Math.nextUp(x));
            jumps[j] = x;
        }
        LayeredMedium medium = LayeredMedium.of(jumps, rows.values());
        return rows.times()[0] < 0 ? medium.withReferencePlane(source) : medium;
    }

    /** {@return the number of interfaces, one less than the number of rows} */
    public int interfaceCount() {
        return medium.interfaceCount();
    }

    /**
     * {@return the one-way travel time from the source at which each row starts} In a lossy line it is length·√(LC), as
     * {@link LossLaw} defines it. Where the reference plane is late, the first times are negative.
     */
    public double[] times() {
        return rows.times().clone();
    }

    /** {@return one standard deviation of each time} */
    public double[] timeSigmas() {
        return rows.timeSigmas().clone();
    }

    /** {@return the position x at which each row starts} */
    public double[] positions() {
        double[] positions = new double[interfaceCount() + 1];
        positions[0] = origin;
        System.arraycopy(medium.jumps(), 0, positions, 1, interfaceCount());
        return positions;
    }

    /** {@return one standard deviation of each position} */
    public double[] positionSigmas() {
        return rows.distanceSigmas().clone();
    }

    /** {@return the speed, or impedance, of each row} Behind an open or a short it is only very large or very small. */
    public double[] speeds() {
        return medium.speeds();
    }

    /**
     * {@return the impedance of each row} It is {@link #speeds}, but infinite for an open and zero for a short. An end
     * that plainly reflects less than everything keeps its value, even if the {@link #limit} names it.
     */
    public double[] impedances() {
        double[] impedances = speeds();
        if (rows.total()) {
            impedances[interfaceCount()] = limit() == Limit.OPEN ? Double.POSITIVE_INFINITY : 0;
        }
        return impedances;
    }

    /**
     * {@return the impedance of the row that holds at a time}
     *
     * @param time the one-way time from the source
     */
    public double impedanceAt(double time) {
        Require.finite("time", time);
        int row = interfaceCount();
        while (row > 0 && rows.times()[row] > time) {
            row--;
        }
        return impedances()[row];
    }

    /** {@return one standard deviation of each speed or impedance} */
    public double[] sigmas() {
        return rows.sigmas().clone();
    }

    /**
     * {@return the rows that take time, in order} An open or a short is not one. The last ends at port 2 or, if it has
     * no end, at the sweep's {@link #range}.
     */
    public List<Section> sections() {
        List<Section> sections = new ArrayList<>();
        int count = interfaceCount() + (rows.total() ? 0 : 1);
        for (int j = rows.times()[0] < 0 ? 1 : 0; j < count; j++) {
            double end = j < interfaceCount() ? rows.times()[j + 1] : rows.end();
            // A first row that is shorter than its own error is no more than the port.
            double least = j == 0 && j < interfaceCount() ? DEVIATIONS * rows.timeSigmas()[1] : 0;
            if (end - rows.times()[j] > least) {
                sections.add(new Section(rows.times()[j], end, rows.values()[j], rows.sigmas()[j]));
            }
        }
        return List.copyOf(sections);
    }

    /** {@return the layers as a medium, without any lumps or loss} */
    public LayeredMedium medium() {
        return medium;
    }

    /** {@return the whole model: lines with their loss, lumps, and for a one-port the termination} */
    public Cascade cascade() {
        return cascade;
    }

    /** {@return the reflection of the {@link #cascade} at the data's frequencies} */
    public Spectrum fitted() {
        return fitted;
    }

    /**
     * {@return the spectrum that a record against time was inverted as; empty for a sweep} It is the record's {@link
     * Deconvolution}, continued by the fitted echoes and rid of any error found in the step, and so the data to compare
     * with {@link #fitted}.
     */
    public Optional<Spectrum> deconvolved() {
        return deconvolved;
    }

    /** {@return the RMS difference between the measured reflection and {@link #fitted}} */
    public double misfit() {
        return misfit;
    }

    /** {@return the RMS of the complex noise on R, as given or as estimated} */
    public double noiseLevel() {
        return noiseLevel;
    }

    /** {@return the one-way time that the sweep tells apart} An echo from farther wraps around. */
    public double range() {
        return range;
    }

    /** {@return how well the fit explains the data} Unless it is good, a finding says why. */
    public Verdict verdict() {
        return verdict;
    }

    /** {@return whether the {@link #verdict} is good} Measured lines are seldom matched down to their noise. */
    public boolean isGoodFit() {
        return verdict == Verdict.GOOD;
    }

    /** {@return whether the fit allows for loss} */
    public boolean isLossy() {
        return lossOrigin != LossOrigin.NONE;
    }

    /**
     * {@return the law that the lossy lines share, or none} A line in the {@link #cascade} may have a multiple of it.
     */
    public LossLaw loss() {
        return loss;
    }

    /** {@return where the {@link #loss} came from} */
    public LossOrigin lossOrigin() {
        return lossOrigin;
    }

    /**
     * {@return {@link Limit#OPEN} or {@link Limit#SHORT} if a one-port's last interface has |r| ≥ 0.9, else {@link
     * Limit#NONE}}
     */
    public Limit limit() {
        return has(Finding.Kind.OPEN) ? Limit.OPEN : has(Finding.Kind.SHORT) ? Limit.SHORT : Limit.NONE;
    }

    private boolean has(Finding.Kind kind) {
        return findings.stream().anyMatch(finding -> finding.kind() == kind);
    }

    /** {@return what the user should know about the data or the result} */
    public List<Finding> findings() {
        return findings;
    }

    /** {@return the message of each finding} */
    public List<String> warnings() {
        return findings.stream().map(Finding::message).toList();
    }

    @Override
    public String toString() {
        return "Layers[" + interfaceCount() + " interfaces, " + (isGoodFit() ? "a good fit]" : "not a good fit]");
    }
}

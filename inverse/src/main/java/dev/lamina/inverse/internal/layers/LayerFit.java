package dev.lamina.inverse.internal.layers;

import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Progress;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.data.Passivity;
import dev.lamina.inverse.internal.data.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** A finished fit in the caller's units. Each array has a row for the source medium and one for each interface. */
public final class LayerFit {
    /** The most interfaces in a fit. */
    public static final int MOST = 200;

    /** Longer sweeps are thinned to this, which bounds the Jacobian's memory. */
    private static final int MOST_SAMPLES = 20_000;

    public final LayeredMedium medium;
    public final double[] times;
    public final double[] timeSigmas;
    public final double[] positions;
    public final double[] positionSigmas;
    public final double[] sigmas;
    public final Spectrum fitted;
    public final double misfit;
    public final double noiseLevel;
    public final boolean good;
    public final boolean lossy;
    public final Limit end;
    public final List<String> warnings;

    /** Fits the given number of interfaces, or, for a count of −1, as many as the data call for. */
    public static LayerFit of(Spectrum reflection, double source, double sourceSpeed, int count, Progress progress) {
        List<String> warnings = new ArrayList<>();
        Passivity.check(Samples.of(reflection)).ifPresent(finding -> warnings.add(finding.message()));
        Band band = Band.of(reflection);
        if (count >= band.size() - 1) {
            throw new IllegalArgumentException("a count of " + count + " needs at least " + (count + 2)
                    + " distinct frequencies, but there are " + band.size());
        }
        Objective whole = new Objective(band.thinned((band.size() - 1) / MOST_SAMPLES + 1), new Effort(progress));
        Strategy.Answer answer = new Strategy(whole, Math.min(MOST, Math.max(count, whole.band.size() / 2))).run();
        Model model = answer.model();
        whole.effort.begin("working out error bars", Double.POSITIVE_INFINITY, 0.99);
        OptionalInt calledFor = OptionalInt.empty();
        if (count >= 0 && count != model.count()) {
            if (model.count() > 0 && Strategy.isSettled(whole, model)) {
                calledFor = OptionalInt.of(model.count());
            }
            Search search = new Search(answer.objective(), 0.3);
            model = search.polish(search.resize(model, count).model()).model();
        }
        LayerFit fit = new LayerFit(
                reflection,
                source,
                sourceSpeed,
                whole,
                new Strategy.Answer(answer.objective(), model),
                calledFor,
                warnings);
        progress.report("done", 1);
        return fit;
    }

    private LayerFit(
            Spectrum reflection,
            double source,
            double sourceSpeed,
            Objective whole,
            Strategy.Answer answer,
            OptionalInt calledFor,
            List<String> earlier) {
        Objective weighted = answer.objective();
        Model model = answer.model();
        int n = model.count();
        double unit = whole.band.unit;
        Evidence evidence = new Evidence(weighted, model);
        double timeUnit = model.frontShare(whole.band.reference) / unit;
        medium = medium(model, source, sourceSpeed, timeUnit);
        double[] speeds = medium.speeds();
        times = new double[n + 1];
        timeSigmas = new double[n + 1];
        positions = new double[n + 1];
        positionSigmas = new double[n + 1];
        sigmas = new double[n + 1];
        positions[0] = source;
        System.arraycopy(medium.jumps(), 0, positions, 1, n);
        for (int j = 0; j < n; j++) {
            times[j + 1] = Math.max(model.time(j) * timeUnit, j == 0 ? 0 : Math.nextUp(times[j]));
            timeSigmas[j + 1] = evidence.timeSigma(j) / unit;
            positionSigmas[j + 1] = evidence.distanceSigma(j, speeds) / unit;
            sigmas[j + 1] = speeds[j + 1] * evidence.logSigma(j);
        }
        fitted = whole.band.spectrum(model, reflection.grid());
        misfit = distance(reflection, fitted);
        Verdict verdict = new Verdict(whole, weighted, model, evidence, calledFor);
        noiseLevel = verdict.noiseLevel();
        good = verdict.isGood();
        lossy = model.loss != Loss.NONE;
        end = n == 0 || model.size(n - 1) < Evidence.TOTAL
                ? Limit.NONE
                : model.real(n - 1) > 0 ? Limit.OPEN : Limit.SHORT;
        earlier.addAll(verdict.warnings());
        warnings = List.copyOf(earlier);
    }

    /** Interfaces that a forced count has left on top of each other are parted by the least step that shows. */
    private static LayeredMedium medium(Model model, double source, double sourceSpeed, double timeUnit) {
        double[] speeds = new double[model.count() + 1];
        double[] jumps = new double[model.count()];
        speeds[0] = sourceSpeed;
        double x = source;
        for (int j = 0; j < jumps.length; j++) {
            x = Math.max(x + speeds[j] * (model.travelTime(j) * timeUnit), j == 0 ? x : Math.nextUp(x));
            jumps[j] = x;
            speeds[j + 1] = speeds[j] * (1 + model.real(j)) / (1 - model.real(j));
        }
        return LayeredMedium.of(jumps, speeds);
    }

    private static double distance(Spectrum one, Spectrum other) {
        double[] re = one.real();
        double[] im = one.imaginary();
        Gram.add(re, -1, other.real());
        Gram.add(im, -1, other.imaginary());
        return Math.sqrt((Curvature.inner(re, re) + Curvature.inner(im, im)) / re.length);
    }
}

package dev.lamina.inverse.internal.result;

import dev.lamina.core.Cascade;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.data.Settings;
import dev.lamina.inverse.internal.data.Text;
import dev.lamina.inverse.internal.error.ErrorBudget;
import dev.lamina.inverse.internal.error.Spread;
import dev.lamina.inverse.internal.error.Trust;
import dev.lamina.inverse.internal.numeric.Lazy;
import dev.lamina.inverse.internal.peel.Profile;
import dev.lamina.inverse.internal.peel.Residuals;
import dev.lamina.inverse.internal.peel.Solution;
import dev.lamina.inverse.internal.response.Response;
import java.util.ArrayList;
import java.util.List;

/** What periodic and tapered outcomes share. They differ in how trust ends and in what is worth saying. */
abstract class LosslessOutcome implements Outcome {
    /** Less noise than this is ordinary, even where a matched line reflects less still. */
    private static final double LOUD = 0.02;
    /** Noise above this share of the data's RMS may as well be ringing. */
    private static final double DROWNED = 0.4;

    final Settings settings;
    final Response response;
    final Solution solution;
    private final Peeled peeled;
    private final Profile profile;
    private final Lazy<Trust> trust = new Lazy<>(this::assessWithProgress);
    private final Lazy<Double> misfit = new Lazy<>(() -> residual().rms());

    LosslessOutcome(Peeled peeled) {
        this.peeled = peeled;
        settings = peeled.settings();
        response = peeled.response();
        solution = peeled.solution();
        profile = Profile.of(settings, response.cells(), solution.r());
    }

    abstract Trust assess(List<Spread> spreads);

    /** What the errors say of this kind of data. */
    abstract List<Finding> diagnose();

    private Trust assessWithProgress() {
        settings.report("finding the error bars", 0);
        Trust assessed = assess(ErrorBudget.of(response, solution));
        settings.report("finding the error bars", 1);
        return assessed;
    }

    final Samples residual() {
        return Residuals.of(response.samples(), response.cells(), profile.reflectivities());
    }

    /** Whether the profile has fewer cells than were wanted. */
    final boolean endsEarly() {
        return profile.reflectivities().length < solution.cells();
    }

    final Finding aliased(String remedy) {
        return Finding.of(
                Finding.Kind.ALIASING,
                "The data are aliased: the medium still rings at the end of the record, so the frequency step is too"
                        + " coarse for it. Sigma allows for this. A finer step would remove it" + remedy + ".");
    }

    @Override
    public final List<Finding> findings() {
        List<Finding> findings = new ArrayList<>(peeled.findings());
        findings.addAll(diagnose());
        Samples samples = response.samples();
        if (noiseLevel() > Math.max(LOUD, DROWNED * samples.rms()) && !samples.isNoiseConcentrated()) {
            findings.add(Finding.of(
                    Finding.Kind.NOISE,
                    "The record is far from silent where it should be. The data are very noisy, or the frequency step"
                            + " is too coarse for the medium."));
        }
        if (endsEarly()) {
            int found = profile.reflectivities().length;
            int lead = response.cells().lead();
            findings.add(Finding.at(
                    Finding.Kind.BREAKDOWN,
                    response.cells().time(found + 1),
                    Text.format(
                            "The profile ends after %d of %d cells, where %s.",
                            Math.max(0, found - lead),
                            solution.cells() - lead,
                            solution.r().length > found
                                    ? "the speed leaves the range of double precision"
                                    : "a reflectivity reaches 1")));
        }
        return TrustFindings.named(findings, trust(), settings.units);
    }

    @Override
    public final Profile profile() {
        return profile;
    }

    @Override
    public final Trust trust() {
        return trust.get();
    }

    @Override
    public final Cascade cascade() {
        return LineChain.of(profile, trust(), sections()).cascade();
    }

    @Override
    public final Spectrum fitted() {
        return LineChain.of(profile, trust(), sections()).reflection(peeled.grid());
    }

    @Override
    public final double[] stepResponse() {
        return profile.stepResponse(response.alpha());
    }

    @Override
    public final double misfit() {
        return misfit.get();
    }

    @Override
    public final double noiseLevel() {
        return Math.sqrt(solution.noiseScale(response) * peeled.meanVariance());
    }

    @Override
    public final Method method() {
        return solution.method();
    }
}

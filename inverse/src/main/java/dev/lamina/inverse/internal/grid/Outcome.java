package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** A profile, and the diagnostics that are worked out only if someone asks. */
public final class Outcome {
    /** In tapered data, a relative σ below this is lost in the taper's own ripple and deserves no warning. */
    private static final double RIPPLE = 5e-3;

    /** Less noise than this is ordinary, even where a matched line reflects less still. */
    private static final double LOUD = 0.02;

    private final Response response;
    private final Solution solution;
    private final Profile profile;
    private final Lazy<Trust> trust;
    private final Lazy<Double> misfit;

    Outcome(Settings settings, Response response, Solution solution) {
        this.response = response;
        this.solution = solution;
        Profile rows = Profile.of(settings, response, solution.r());
        profile = rows;
        trust = new Lazy<>(() -> Trust.assess(response, solution, rows));
        misfit = new Lazy<>(() -> Residual.of(response, rows.reflectivities()).rms());
    }

    public Profile profile() {
        return profile;
    }

    public Trust trust() {
        return trust.get();
    }

    public double misfit() {
        return misfit.get();
    }

    public double noiseLevel() {
        return Math.sqrt(solution.noiseScale().getAsDouble() * response.meanVariance());
    }

    public double resolution() {
        return response.resolution();
    }

    public OptionalDouble period() {
        return response.isPeriodic() ? OptionalDouble.of(Math.PI / response.cell()) : OptionalDouble.empty();
    }

    public Method method() {
        return solution.method();
    }

    public double[] stepResponse() {
        double[] values = Arrays.copyOf(profile.speeds(), profile.speeds().length);
        double sum = 0;
        for (int j = 1; j < values.length; j++) {
            sum += response.alpha()[j - 1];
            double step = Math.max(-1, Math.min(1, sum));
            values[j] = values[0] * (1 + step) / (1 - step);
        }
        return values;
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(response.warnings());
        double matters = response.isPeriodic() ? 1e-11 : RIPPLE;
        if (trust().largest().getOrDefault(Limit.ALIASING, 0.0) > matters) {
            warnings.add("The data are aliased: the medium still rings at the end of the record, so the frequency step"
                    + " is too coarse for it. Sigma allows for this. "
                    + (response.isPeriodic() && method() != Method.RATIONAL
                            ? "A finer step would remove it, as the rational method can where noise is low."
                            : "A finer step would remove it."));
        }
        if (response.isPeriodic() && response.errors().get().has(Limit.OFF_GRID)) {
            warnings.add("The data are not periodic with this period, so the medium does not lie on its grid, and the"
                    + " profile only approximates it. Check the period, give none, or fit layers.");
        }
        if (response.errors().get().has(Limit.EARLY_ECHO)) {
            warnings.add("There is an echo before time zero, which shifts every level. The reference plane lies beyond"
                    + " an interface, as after too long a port extension, or a late echo has wrapped"
                    + " around. Sigma allows for this.");
        } else if (trust().largest().getOrDefault(Limit.GAP, 0.0) > 4 * RIPPLE) {
            warnings.add("The sweep leaves out too many frequencies, below its start or between its points. Sigma"
                    + " allows for this. Fill them in, or fit layers (lamina layers, or LayerInversion).");
        }
        if (noiseLevel() > Math.max(LOUD, 0.4 * response.samples().rms())
                && !response.samples().hasNoisyFew()) {
            warnings.add("The record is far from silent where it should be. The data are very noisy, or the frequency"
                    + " step is too coarse for the medium.");
        }
        if (profile.reflectivities().length < solution.cells()) {
            warnings.add(Text.format(
                    "The profile ends after %d of %d cells, where %s.",
                    Math.max(0, profile.reflectivities().length - response.lead()),
                    solution.cells() - response.lead(),
                    solution.r().length > profile.reflectivities().length
                            ? "the speed leaves the range of double precision"
                            : "a reflectivity reaches 1"));
        }
        return List.copyOf(warnings);
    }
}

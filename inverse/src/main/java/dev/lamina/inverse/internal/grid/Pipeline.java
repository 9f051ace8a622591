package dev.lamina.inverse.internal.grid;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The stages of a grid inversion in order, set up once for a frequency grid. Safe to share between threads. */
public final class Pipeline {
    private final Settings settings;
    private final @Nullable FullPeriod fullPeriod;
    private final @Nullable TaperedBand tapered;
    private final BiFunction<Samples, List<String>, Response> stepOne;

    public Pipeline(Settings settings, FrequencyGrid grid) {
        this.settings = settings;
        boolean even = FullPeriod.isEven(grid);
        Settings.Periodicity periodicity = settings.periodicity;
        if (periodicity != Settings.Periodicity.NONE && grid.size() < 2) {
            throw new IllegalArgumentException("a period needs at least 2 samples, and there is 1");
        }
        if (!even && (periodicity == Settings.Periodicity.BAND || periodicity == Settings.Periodicity.AUTO)) {
            throw new IllegalArgumentException(
                    "the frequencies are not evenly spaced, so the period cannot be taken from them; give its value");
        }
        double band = grid.size() * grid.step();
        boolean whole = periodicity == Settings.Periodicity.BAND
                || (periodicity == Settings.Periodicity.GIVEN && even && Math.abs(settings.period / band - 1) < 1e-12);
        fullPeriod = whole ? new FullPeriod(settings, grid) : null;
        tapered = periodicity == Settings.Periodicity.NONE ? new TaperedBand(settings, grid) : null;
        if (fullPeriod != null) {
            stepOne = fullPeriod::respond;
        } else if (tapered != null) {
            stepOne = tapered::respond;
        } else {
            stepOne = (samples, warnings) -> {
                boolean given = periodicity == Settings.Periodicity.GIVEN;
                double period = given ? settings.period : PeriodSearch.find(samples, grid.step());
                return new SeriesFit(samples, period).respond(settings, warnings);
            };
        }
    }

    private Response respond(Spectrum reflection) {
        Samples samples = Samples.of(reflection);
        List<String> warnings = new ArrayList<>();
        Plausibility.checkMagnitudes(samples, warnings);
        return stepOne.apply(samples, warnings);
    }

    public Outcome invert(Spectrum reflection) {
        Response response = respond(reflection);
        Samples samples = response.samples();
        int asked = settings.requestedCells(response.cell(), response.alpha().length - response.lead());
        if (tapered != null) {
            return peelTapered(tapered, response, asked);
        }
        boolean mayFit = settings.method == Method.AUTO || settings.method == Method.RATIONAL;
        if (mayFit && fullPeriod != null && samples.hasNoisyFew()) {
            response = fullPeriod.shrink(response);
        }
        if (asked == 0 && samples.hasNoisyFew() && response.errors().get().sigma() > 1e-3) {
            response.warnings()
                    .add("The profile ends where its changes sink into the noise, which is strong at some frequencies."
                            + " More may lie deeper: ask for a depth to see the error bars there.");
        }
        Solution direct = DirectRoute.solve(settings.method, response, asked > 0 ? asked : Depth.choose(response));
        return new Outcome(
                settings, response, mayFit ? RationalRoute.solve(response, direct, asked, settings.method) : direct);
    }

    private Outcome peelTapered(TaperedBand band, Response response, int asked) {
        if (settings.method == Method.RATIONAL) {
            response.warnings().add("The rational method needs a period. Without one it is Schur's algorithm.");
        }
        int cells = asked > 0 ? response.lead() + asked : Depth.choose(response);
        if (asked == 0) {
            // Nothing is known behind an open or a short, so by default the profile stops there.
            double[] r = Peel.fastest(Arrays.copyOf(response.alpha(), cells));
            cells = Termination.find(response, r, r.length < cells)
                    .map(end -> Math.max(1, end.crossing()))
                    .orElse(cells);
        }
        band.checkGap(cells, response.warnings());
        return new Outcome(settings, response, DirectRoute.solve(settings.method, response, cells));
    }
}

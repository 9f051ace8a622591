package dev.lamina.inverse.internal.pipeline;

import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.internal.data.Passivity;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.data.Settings;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.peel.Depth;
import dev.lamina.inverse.internal.peel.Peel;
import dev.lamina.inverse.internal.peel.Solution;
import dev.lamina.inverse.internal.peel.TotalReflection;
import dev.lamina.inverse.internal.response.Cells;
import dev.lamina.inverse.internal.response.Response;
import dev.lamina.inverse.internal.response.tapered.TaperedBand;
import dev.lamina.inverse.internal.result.Peeled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The lossless peel of an arbitrary medium, measured from near zero frequency. */
final class TaperedPipeline {
    private final Settings settings;
    private final TaperedBand band;

    TaperedPipeline(Settings settings, TaperedBand band) {
        this.settings = settings;
        this.band = band;
    }

    Peeled peel(Spectrum reflection) {
        Samples samples = Samples.of(reflection);
        List<Finding> findings = new ArrayList<>();
        Passivity.check(samples).ifPresent(findings::add);
        Response response = band.respond(samples);
        findings.addAll(response.findings());
        int cells = depth(response);
        findings.addAll(notes(response.cells().time(cells)));
        Solution solution = Peel.by(settings.method, response, cells);
        double meanVariance = Statistics.mean(samples.variance());
        return new Peeled(settings, reflection.grid(), meanVariance, response, solution, List.copyOf(findings));
    }

    /** What must be said of any profile of this depth, from this sweep and these settings. */
    List<Finding> notes(double depth) {
        List<Finding> findings = new ArrayList<>();
        if (settings.method == Method.RATIONAL) {
            findings.add(Finding.of(
                    Finding.Kind.METHOD, "The rational method needs a period. Without one it is Schur's algorithm."));
        }
        checkGap(depth).ifPresent(findings::add);
        return findings;
    }

    /** The cells to peel, with the lead. Nothing is known behind an open or a short, so by default they stop there. */
    private int depth(Response response) {
        Cells cells = response.cells();
        int asked = settings.requestedCells(cells.cell(), response.alpha().length - cells.lead());
        if (asked > 0) {
            return cells.lead() + asked;
        }
        int depth = (int) Math.min(Depth.tapered(response), cells.lead() + settings.mostCells(cells.cell()));
        double[] r = Peel.fastest(Arrays.copyOf(response.alpha(), depth));
        return TotalReflection.find(response, r, r.length < depth)
                .map(end -> Math.max(1, end.crossing()))
                .orElse(depth);
    }

    private Optional<Finding> checkGap(double depth) {
        double slowest = band.grid().slowestChange();
        if (depth <= slowest) {
            return Optional.empty();
        }
        return Optional.of(Finding.of(
                Finding.Kind.GAP,
                "The sweep starts too high to show a gradual change that takes longer than "
                        + settings.units.time(slowest)
                        + " of one-way time. The profile and sigma assume that there is none, and that level sections"
                        + " supply the missing frequencies."));
    }
}

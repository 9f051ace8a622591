package dev.lamina.inverse.internal.pipeline;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.LossOrigin;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.Verdict;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.data.Settings;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.fit.CascadeFit;
import dev.lamina.inverse.internal.fit.FitSettings;
import dev.lamina.inverse.internal.fit.Fitter;
import dev.lamina.inverse.internal.guided.Absorption;
import dev.lamina.inverse.internal.guided.Guide;
import dev.lamina.inverse.internal.guided.GuidedProfile;
import dev.lamina.inverse.internal.response.Cells;
import dev.lamina.inverse.internal.response.tapered.RecordLayout;
import dev.lamina.inverse.internal.response.tapered.TaperedBand;
import dev.lamina.inverse.internal.result.GuidedOutcome;
import dev.lamina.inverse.internal.result.Outcome;
import dev.lamina.inverse.internal.result.Peeled;
import dev.lamina.inverse.internal.result.TaperedOutcome;
import dev.lamina.inverse.internal.result.UnknownLoss;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The inversion of data with no period: guided by a fitted cascade where one fits, and otherwise the lossless peel. */
final class GuidedPipeline implements Pipeline {
    /** The shares of the work that are done when the fit starts and ends, on typical data. */
    private static final double FIT_STARTS = 0.1;

    private static final double FIT_ENDS = 0.8;

    /** A band narrower than this share of its top resolves too little to draw on cells that the top sets. */
    private static final double NARROWEST = 0.25;

    /** In cells: an edge this little before time zero still lies within the lead, clear of where that fades in. */
    private static final int EARLY_CELLS = 3;

    /** The default depth over the device's length, which shows the load behind it. */
    private static final double DEPTH = 2;

    /** The default depth of a line with no end, as a share of the range. */
    private static final double ENDLESS = 0.25;

    private final Settings settings;
    private final TaperedPipeline lossless;
    private final TaperedBand band;

    GuidedPipeline(Settings settings, FrequencyGrid grid) {
        this.settings = settings;
        band = new TaperedBand(settings, grid);
        lossless = new TaperedPipeline(settings, band);
    }

    @Override
    public Outcome invert(Spectrum reflection) {
        return invert(reflection, Optional.empty(), asked -> Fitter.fit(reflection, asked));
    }

    @Override
    public Outcome invert(TwoPort twoPort) {
        return invert(twoPort.s11(), Optional.of(twoPort), asked -> Fitter.fit(twoPort, asked));
    }

    Outcome invert(Spectrum near, Optional<TwoPort> twoPort, Function<FitSettings, CascadeFit> fitter) {
        boolean noLoss = settings.loss.filter(LossLaw::isLossless).isPresent();
        settings.report("finding the impulse response", 0);
        Peeled peeled;
        try {
            peeled = lossless.peel(near);
        } catch (RefusalException refusal) {
            boolean curable = switch (refusal.kind()) {
                case NO_LOW_FREQUENCIES -> band.grid().relativeWidth() >= NARROWEST;
                case SIGN_CONVENTION, EARLY_ECHO, RANGE -> !noLoss;
                default -> false;
            };
            if (!curable) {
                throw refusal;
            }
            CascadeFit fit = fitter.apply(fitSettings());
            // Forbidden its loss, an inexact fit would fill the gap with what it has made of that loss.
            Guide guide = Guide.of(fit, true)
                    .filter(found -> !noLoss || fit.verdict() == Verdict.GOOD)
                    .orElseThrow(() -> refusal);
            return done(guided(near, twoPort, guide, Optional.empty()));
        }
        // One port could hide any loss, and a line that is measured in hertz is sure to have some.
        boolean doubted = !noLoss && twoPort.isEmpty() && settings.units == Units.SI;
        TaperedOutcome plain =
                new TaperedOutcome(peeled, band.grid(), doubted ? Optional.of(new UnknownLoss(0)) : Optional.empty());
        if (noLoss) {
            return done(plain);
        }
        Optional<CascadeFit> fit = ManyEdges.in(plain) ? Optional.empty() : Optional.of(fitter.apply(fitSettings()));
        Optional<Guide> fitted = fit.flatMap(found -> Guide.of(found, false));
        return done(fitted.filter(guide -> !needsLaw(guide, twoPort.isPresent()))
                .or(() -> uniform(near, twoPort, plain))
                .or(() -> fitted)
                .map(guide -> guided(near, twoPort, guide, Optional.of(peeled)))
                .or(() -> fit.filter(any -> twoPort.isEmpty()).flatMap(poor -> withLossOf(poor, peeled)))
                .orElse(plain));
    }

    /** The lossless peel of a one-port, with the loss that a poor fit hints at in its sigma. */
    private Optional<Outcome> withLossOf(CascadeFit fit, Peeled peeled) {
        return fit.rival()
                .filter(any -> fit.hasSharpEcho())
                .map(rival -> new TaperedOutcome(peeled, band.grid(), Optional.of(UnknownLoss.asIn(rival))));
    }

    /** Whether a fit has left open a loss that the power balance may settle. */
    private boolean needsLaw(Guide fitted, boolean twoPort) {
        boolean open = twoPort ? fitted.origin() != LossOrigin.TRANSMISSION : fitted.rivalled();
        return open && settings.loss.isEmpty() && !band.grid().hasWideGap();
    }

    /** A guide that has only a law: the one given, or what a two-port or a line with a total reflection absorbs. */
    private Optional<Guide> uniform(Spectrum near, Optional<TwoPort> twoPort, TaperedOutcome plain) {
        Optional<Absorption> through = twoPort.map(Absorption::of).filter(found -> found.length() > 0);
        OptionalDouble length = through.stream().mapToDouble(Absorption::length).findFirst();
        if (settings.loss.isPresent()) {
            return Optional.of(
                    Guide.uniform(settings.sourceSpeed, List.of(settings.loss.get()), LossOrigin.GIVEN, length));
        }
        double hertz =
                fitSettings().referenceHertz(band.grid().top() * band.grid().step());
        LossOrigin origin = through.isPresent() ? LossOrigin.TRANSMISSION : LossOrigin.TOTAL_REFLECTION;
        return through.or(() -> plain.end().map(end -> Absorption.of(near, end.time())))
                .flatMap(absorbed -> absorbed.laws(hertz))
                .map(laws -> Guide.uniform(settings.sourceSpeed, laws, origin, length));
    }

    private Outcome done(Outcome outcome) {
        settings.report("peeling", 1);
        return outcome;
    }

    FitSettings fitSettings() {
        FitSettings fit = FitSettings.of(settings.sourceSpeed, settings.units)
                .withProgress((stage, done) -> settings.report(stage, FIT_STARTS + (FIT_ENDS - FIT_STARTS) * done));
        fit = settings.lossReference > 0 ? fit.withReferenceHertz(settings.lossReference) : fit;
        fit = settings.isRecord() ? fit.withSpan(settings.earliest, settings.latest) : fit;
        return settings.loss.map(fit::withLoss).orElse(fit);
    }

    private Outcome guided(Spectrum near, Optional<TwoPort> twoPort, Guide guide, Optional<Peeled> peeled) {
        settings.report("peeling", FIT_ENDS);
        List<Samples> reflections = new ArrayList<>(List.of(Samples.of(near)));
        if (guide.cascade().termination().isEmpty()) {
            twoPort.flatMap(TwoPort::s22).map(Samples::of).ifPresent(reflections::add);
        }
        GuidedProfile profile = GuidedProfile.of(settings, band, guide, reflections, frame(guide, peeled));
        List<Finding> findings = new ArrayList<>(band.checkRiseTime());
        double[] times = profile.profile().times();
        findings.addAll(lossless.notes(times[times.length - 1]));
        return new GuidedOutcome(settings, band, near, guide, profile, peeled, findings);
    }

    /** The rows of the lossless peel, as far as they show the whole device. */
    private GuidedProfile.Frame frame(Guide guide, Optional<Peeled> peeled) {
        Cells usual = band.cells();
        double cell = usual.cell();
        Cascade cascade = guide.cascade();
        int lead =
                usual.lead() + Math.max(0, (int) Math.ceil((settings.earliest - guide.start()) / cell) - EARLY_CELLS);
        Cells cells = new Cells(
                cell,
                lead,
                usual.resolution(),
                guide.fit().map(CascadeFit::range).orElse(usual.range()));
        double direct = peeled.map(found -> found.response().samples().re()[0]).orElse(0.0);

        int length = (int) Math.ceil(Math.max(0, cascade.travelTime()) / cell);
        int record = (int) Math.round(Math.max(usual.range(), cells.range()) / cell);
        int reach = Math.max(Math.min(record, (int) (DEPTH * length)), length + usual.lead());
        int shown = peeled.map(found -> found.solution().cells() - usual.lead()).orElse(0);
        int available = Math.max(Math.max(RecordLayout.ORDINARY.positiveLags(record), reach), shown);
        int asked = settings.requestedCells(cell, available);
        if (asked > 0) {
            return new GuidedProfile.Frame(cells, lead + asked, true, direct);
        }
        boolean kept = peeled.isPresent()
                && guide.loss().isLossless()
                && (guide.totalReflection() == 0 ? shown > length : Math.abs(shown - length) <= EARLY_CELLS);
        int least = length < usual.lead() && !guide.loss().isLossless() ? (int) (ENDLESS * record) : 2 * usual.lead();
        // Loss looks like change to the lossless peel, which then goes deep. A two-port has nothing there.
        int count = kept ? shown : Math.max(Math.max(cascade.termination().isEmpty() ? 0 : shown, reach), least);
        count = (int) Math.min(count, settings.mostCells(cell));
        return new GuidedProfile.Frame(cells, Math.min(Settings.MAX_CELLS, lead + count), kept, direct);
    }
}

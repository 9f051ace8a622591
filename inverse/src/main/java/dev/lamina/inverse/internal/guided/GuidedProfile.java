package dev.lamina.inverse.internal.guided;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Verdict;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.data.Settings;
import dev.lamina.inverse.internal.error.Spread;
import dev.lamina.inverse.internal.error.Trust;
import dev.lamina.inverse.internal.fit.CascadeFit;
import dev.lamina.inverse.internal.peel.Profile;
import dev.lamina.inverse.internal.peel.TotalReflection;
import dev.lamina.inverse.internal.response.Cells;
import dev.lamina.inverse.internal.response.tapered.TaperedBand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The rows of a guided profile, its end and its trust. Immutable. */
public final class GuidedProfile {
    /** In resolutions: a Gaussian edge has risen by 1e-4 this far in front of its middle. */
    private static final double FOOT = 1.45;

    /** In resolutions: half of an edge's rise. A profile ends this far behind an open or a short. */
    private static final double HALF = 0.5;

    /** The reflection that stands for an open in the rows behind it, which are then 1000 times those in front. */
    private static final double TOTAL = 999.0 / 1001;

    /** In resolutions: an error that lasts this long shifts a level, and a shorter one only moves an edge. */
    private static final double LASTING = 5;

    /**
     * Where the rows lie.
     *
     * @param count the reflectivities, with those of the lead
     * @param fixed whether to keep that count even if an open or a short comes first
     * @param direct the reflection at zero frequency, by which an open or a short is known if the guide is bare
     */
    public record Frame(Cells cells, int count, boolean fixed, double direct) {}

    private final Estimator estimator;
    private final Profile profile;
    private final Trust trust;
    private final double noiseLevel;

    private GuidedProfile(Estimator estimator, Profile profile, Trust trust, double noiseLevel) {
        this.estimator = estimator;
        this.profile = profile;
        this.trust = trust;
        this.noiseLevel = noiseLevel;
    }

    /** The profile from S11, and also from S22 if that is given and the guide is a two-port. */
    public static GuidedProfile of(
            Settings settings, TaperedBand band, Guide guide, List<Samples> reflections, Frame frame) {
        Cells cells = frame.cells();
        double length = guide.cascade().travelTime();
        List<Port> ports = new ArrayList<>();
        for (Samples samples : reflections) {
            double depth = Math.max(cells.time(frame.count()), length) - cells.time(0);
            ports.add(Port.of(samples, guide, band, depth, !ports.isEmpty()));
        }
        Estimator estimator = new Estimator(guide, ports, cells.cell());
        RowGrid rows = new RowGrid(cells.time(0), cells.cell(), frame.count());
        double end = estimator.twin().length();
        double blur = cells.resolution();
        int sign = guide.totalReflection();
        if (sign != 0 && !frame.fixed()) {
            rows = rows.withCount(Math.max(1, rows.rowAt(end + HALF * blur)));
        }
        RowGrid seen = sign == 0 ? rows : rows.withCount(Math.max(1, rows.rowAt(end)));
        LogProfile estimate = estimator.estimate(seen, band.cells().lead(), settings.method);
        double[] logs = sign == 0 ? estimate.logs() : runningAway(estimate.logs(), rows, end, sign, blur);
        double[] r = Logs.reflectivities(logs);

        Optional<TotalReflection> total = Optional.empty();
        if (sign != 0 && rows.start(rows.count() + 1) > end - FOOT * blur) {
            int foot = Math.max(1, rows.rowAt(end - FOOT * blur));
            total = Optional.of(new TotalReflection(sign > 0 ? Limit.OPEN : Limit.SHORT, end, foot, r.length));
        } else if (guide.bare()) {
            total = TotalReflection.find(cells, frame.direct(), r, r.length < rows.count());
            if (total.isPresent() && !frame.fixed()) {
                r = Arrays.copyOf(r, Math.max(1, total.get().crossing()));
            }
        }
        Profile profile = Profile.of(settings, cells, r);
        Limit cause =
                band.grid().hasWideGap() || (guide.loss().isLossless() && !guide.rivalled()) ? Limit.GAP : Limit.LOSS;
        Trust trust = Trust.of(
                profile,
                spreads(estimate, cause, (int) Math.ceil(LASTING * estimator.resolution(length) / cells.cell())),
                total.map(TotalReflection::row).orElse(Integer.MAX_VALUE));
        if (guide.fit().filter(fit -> fit.verdict() != Verdict.POOR).isEmpty()) {
            trust = trust.endingAt(profile.rowAt(2 * band.grid().slowestChange()) + 1, Limit.GAP, cells);
        }
        for (Finding doubt : guide.fit().map(CascadeFit::findings).orElse(List.of())) {
            // Across a wide gap only the fit gives the levels, so where another fits as well they are not known.
            if (doubt.kind() == Finding.Kind.AMBIGUOUS && band.grid().hasWideGap()) {
                int row = Math.max(1, rows.rowAt(doubt.time().orElse(0) - FOOT * blur));
                trust = trust.endingAt(row, Limit.GAP, cells);
            }
        }
        if (total.isPresent()) {
            trust = trust.endedBy(total.get(), cells);
        } else if (trust.limit() == Limit.NONE && profile.reflectivities().length < rows.count()) {
            trust = trust.because(Limit.BREAKDOWN);
        }
        return new GuidedProfile(estimator, profile, trust, ports.get(0).noiseLevel());
    }

    /** The rows up to an open or a short, carried on as a step response would show it. */
    private static double[] runningAway(double[] inFront, RowGrid rows, double end, int sign, double blur) {
        Cascade unitStep = Cascade.of(1, List.of(new Cascade.Line(1, end, LossLaw.none())))
                .withTermination(Termination.load(Math.E));
        double[] logs = new Twin(unitStep, rows.width(), time -> blur).logs(rows);
        for (int j = 1; j < logs.length; j++) {
            double step = sign * TOTAL * logs[j];
            logs[j] = inFront[Math.min(j, inFront.length - 1)] + Math.log((1 + step) / (1 - step));
        }
        return logs;
    }

    /** Errors that come and go with the edges add to sigma. Only those that last can end trust. */
    private static List<Spread> spreads(LogProfile estimate, Limit cause, int window) {
        double[] local = estimate.ripple().clone();
        double[] model = lasting(estimate.model(), window, local);
        double[] discord = lasting(estimate.discord(), window, local);
        return List.of(
                spread(Limit.NOISE, estimate.noise()),
                spread(cause, model),
                spread(Limit.MISFIT, discord),
                spread(Limit.RESOLUTION, local));
    }

    /** The least variance in the window behind each row. The rest is added to {@code local}. */
    private static double[] lasting(double[] variance, int window, double[] local) {
        double[] least = new double[variance.length];
        for (int j = 0; j < least.length; j++) {
            int to = Math.min(variance.length, j + window);
            least[j] = Arrays.stream(variance, Math.min(j, Math.max(0, to - window)), to)
                    .min()
                    .orElseThrow();
            local[j] += variance[j] - least[j];
        }
        return least;
    }

    private static Spread spread(Limit cause, double[] rows) {
        return new Spread(cause, Arrays.copyOfRange(rows, 1, rows.length));
    }

    public Profile profile() {
        return profile;
    }

    public Trust trust() {
        return trust;
    }

    public double noiseLevel() {
        return noiseLevel;
    }

    /** The 10–90% rise of an edge at a time. */
    public double resolutionAt(double time) {
        return estimator.resolution(time);
    }
}

package dev.lamina.inverse.internal.result;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.LossOrigin;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.Section;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.data.Settings;
import dev.lamina.inverse.internal.error.Trust;
import dev.lamina.inverse.internal.fit.CascadeFit;
import dev.lamina.inverse.internal.guided.Guide;
import dev.lamina.inverse.internal.guided.GuidedProfile;
import dev.lamina.inverse.internal.numeric.Lazy;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.peel.Peel;
import dev.lamina.inverse.internal.peel.Profile;
import dev.lamina.inverse.internal.response.Cells;
import dev.lamina.inverse.internal.response.tapered.Harmonics;
import dev.lamina.inverse.internal.response.tapered.TaperedBand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The outcome of a profile that a fitted cascade has guided. */
public final class GuidedOutcome implements Outcome {
    /** A cascade's own record is this many times the depth, for its ringing to die in. */
    private static final int RINGING_DEPTHS = 16;

    private final Settings settings;
    private final TaperedBand band;
    private final Spectrum data;
    private final Guide guide;
    private final GuidedProfile found;
    private final Optional<Peeled> lossless;
    private final List<Finding> notes;
    private final Lazy<double[]> uncorrected = new Lazy<>(this::findUncorrected);

    /**
     * @param lossless the lossless peel, unless that refused the data
     * @param notes what the sweep and the settings call for, whatever the data
     */
    public GuidedOutcome(
            Settings settings,
            TaperedBand band,
            Spectrum data,
            Guide guide,
            GuidedProfile found,
            Optional<Peeled> lossless,
            List<Finding> notes) {
        this.settings = settings;
        this.band = band;
        this.data = data;
        this.guide = guide;
        this.found = found;
        this.lossless = lossless;
        this.notes = List.copyOf(notes);
    }

    @Override
    public Profile profile() {
        return found.profile();
    }

    @Override
    public Trust trust() {
        return found.trust();
    }

    @Override
    public List<Finding> findings() {
        List<Finding> findings =
                new ArrayList<>(guide.bare() ? lossless.orElseThrow().findings() : notes);
        if (guide.bare() && guide.origin() != LossOrigin.GIVEN) {
            findings.add(Finding.of(
                    Finding.Kind.MISFIT,
                    "No few sections explain these data, so the loss is only estimated, from the power that the line"
                            + " absorbs. Sigma allows for this. A stated loss would narrow it."));
        }
        boolean ended = trust().limit() == Limit.OPEN || trust().limit() == Limit.SHORT;
        for (Finding finding : guide.fit().map(CascadeFit::findings).orElse(List.of())) {
            // The data make up for a fit's faults, except across a wide gap. Trust names the end that it reaches.
            boolean kept = switch (finding.kind()) {
                case OPEN, SHORT -> !ended && guide.totalReflection() != 0;
                case MISFIT, AMBIGUOUS -> band.grid().hasWideGap();
                default -> true;
            };
            if (kept) {
                findings.add(finding);
            }
        }
        return TrustFindings.named(findings, trust(), settings.units);
    }

    @Override
    public List<Section> sections() {
        return guide.cascade().termination().isEmpty()
                ? Sections.blurred(profile(), trust(), guide.cascade().travelTime())
                : Sections.blurred(profile(), trust());
    }

    @Override
    public Cascade cascade() {
        return guide.bare()
                ? guide.lending(LineChain.of(profile(), trust(), sections()).cascade())
                : guide.cascade();
    }

    @Override
    public Spectrum fitted() {
        return Scattering.reflection(cascade(), data.grid());
    }

    @Override
    public double misfit() {
        Samples samples = Samples.of(data);
        Spectrum fitted = fitted();
        double top = band.grid().top() * band.grid().step();
        double sum = 0;
        for (int k = 0; k < samples.size(); k++) {
            // The taper is in the rows, and not in a fitted cascade.
            double weight = band.taper().applyAsDouble(Math.min(1, Math.abs(samples.omega()[k]) / top));
            sum += fitted.get(k)
                    .multiply(guide.bare() ? 1 : weight)
                    .subtract(data.get(k).multiply(weight))
                    .norm();
        }
        return Math.sqrt(sum / samples.size());
    }

    @Override
    public double[] stepResponse() {
        return profile().stepResponse(uncorrected.get());
    }

    @Override
    public double[] losslessSpeeds() {
        double[] peeled = Profile.of(settings, profile().cells(), Peel.fastest(uncorrected.get()))
                .speeds();
        double[] speeds = Arrays.copyOf(peeled, profile().speeds().length);
        Arrays.fill(speeds, peeled.length, speeds.length, Double.NaN);
        return speeds;
    }

    /** The impulse response with its loss left in: that of the data, or of the cascade where they alone have none. */
    private double[] findUncorrected() {
        Cells cells = profile().cells();
        int count = profile().reflectivities().length;
        if (lossless.isPresent()
                && lossless.get().response().cells().lead() == cells.lead()
                && lossless.get().response().alpha().length >= count) {
            return Arrays.copyOf(lossless.get().response().alpha(), count);
        }
        int length = Statistics.powerOfTwoAtLeast(RINGING_DEPTHS * Math.max(count, cells.lead()));
        double step = Math.PI / (length * cells.cell());
        int top = (int) (band.grid().top() * band.grid().step() / step);
        Spectrum model = Scattering.reflection(guide.cascade(), FrequencyGrid.uniform(0, step, top + 1));
        double[] record = new Harmonics(step, model.real(), model.imaginary(), new double[top + 1], 0)
                .record(Harmonics.weights(band.taper(), top), length);
        return Arrays.copyOf(TaperedBand.delayed(record, cells.lead(), count), count);
    }

    @Override
    public LossLaw loss() {
        return guide.loss();
    }

    @Override
    public LossOrigin lossOrigin() {
        return guide.origin();
    }

    @Override
    public double resolutionAt(double time) {
        return found.resolutionAt(time);
    }

    @Override
    public double noiseLevel() {
        return found.noiseLevel();
    }

    @Override
    public OptionalDouble period() {
        return OptionalDouble.empty();
    }

    @Override
    public Method method() {
        return Peel.named(settings.method, profile().reflectivities().length);
    }
}

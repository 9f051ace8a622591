package dev.lamina.inverse.internal.fit;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.LossOrigin;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.Verdict;
import dev.lamina.inverse.internal.data.Passivity;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Effort;
import dev.lamina.inverse.internal.fit.model.Misfit;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.fit.model.Span;
import dev.lamina.inverse.internal.fit.model.Uncertainty;
import dev.lamina.inverse.internal.fit.search.Answer;
import dev.lamina.inverse.internal.fit.search.Strategy;
import dev.lamina.inverse.internal.fit.search.ThruDelay;
import dev.lamina.inverse.internal.fit.verdict.Ends;
import dev.lamina.inverse.internal.fit.verdict.Judgement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** A finished fit, in the caller's units. Immutable. */
public final class CascadeFit {
    /** The most steps in a fit. */
    public static final int MOST = 200;

    /** Data are in the opposite sign convention if their conjugate leaves under this share of their own misfit. */
    private static final double REVERSED = 0.25;

    /** An RMS transmission above this is gain, and no error of calibration. */
    private static final double ACTIVE = 1.05;

    private final Band band;
    private final Answer answer;
    private final FitSettings settings;
    private final Uncertainty uncertainty;
    private final Verdict verdict;
    private final List<Finding> findings;
    private final double noiseLevel;

    private CascadeFit(
            Band band,
            Answer answer,
            FitSettings settings,
            Uncertainty uncertainty,
            Verdict verdict,
            List<Finding> findings,
            double noiseLevel) {
        this.band = band;
        this.answer = answer;
        this.settings = settings;
        this.uncertainty = uncertainty;
        this.verdict = verdict;
        this.findings = List.copyOf(findings);
        this.noiseLevel = noiseLevel;
    }

    /**
     * Fits a one-port.
     *
     * @throws RefusalException if the data cannot be a reflection, or are too few
     */
    public static CascadeFit of(Spectrum reflection, FitSettings settings) {
        Samples samples = Samples.of(reflection);
        List<Finding> findings = Passivity.check(samples).stream().toList();
        return of(new Objective(band(List.of(samples), settings), new Effort(settings.progress())), settings, findings)
                .done();
    }

    /**
     * Fits a two-port. If no reciprocal chain explains it, as with an attenuator or an amplifier, and its S11 alone can
     * be explained, the result is that one-port, whose cascade has a termination.
     */
    public static CascadeFit of(TwoPort twoPort, FitSettings settings) {
        Samples forward = Samples.of(twoPort.s21());
        List<Samples> channels = new ArrayList<>(List.of(Samples.of(twoPort.s11())));
        channels.add(
                twoPort.s12().map(reverse -> mean(forward, Samples.of(reverse))).orElse(forward));
        twoPort.s22().map(Samples::of).ifPresent(channels::add);
        if (forward.rms() > ACTIVE) {
            return of(twoPort.s11(), settings);
        }
        Band band = band(channels, settings);
        List<Finding> findings = Passivity.check(channels.get(0)).stream().toList();
        Effort effort = new Effort(settings.progress());
        CascadeFit both = of(new Objective(band, effort), settings, findings);
        if (both.isNear()) {
            return both.done();
        }
        double delay =
                band.channels() > 2 ? ThruDelay.of(band, both.answer.model().depth()) : 0;
        // A chain absorbs less than half a resolution, so that cannot be why it failed.
        if (Math.abs(delay) > band.resolution() / 2) {
            CascadeFit delayed = of(new Objective(ThruDelay.delayed(band, delay), effort), settings, findings);
            if (delayed.isNear()) {
                return delayed.with(
                                "The transmission arrives " + settings.units().time(Math.abs(delay) / band.unit())
                                        + (delay > 0 ? " sooner" : " later")
                                        + " than the reflections allow, as when a calibration misjudges the length"
                                        + " of its thru. The fit takes that out.")
                        .done();
            }
        }
        CascadeFit one = of(new Objective(band.reflection(), effort), settings, findings);
        return (one.verdict == Verdict.POOR
                        ? both
                        : one.with("No passive line has both these reflections and this transmission, so port 1 was"
                                + " fitted alone. An attenuator does this, and so does a faulty calibration."))
                .done();
    }

    /** The same fit, with findings from an earlier stage in front of its own. */
    public CascadeFit after(List<Finding> earlier) {
        List<Finding> all = Stream.concat(earlier.stream(), findings.stream()).toList();
        return new CascadeFit(band, answer, settings, uncertainty, verdict, all, noiseLevel);
    }

    private CascadeFit done() {
        settings.progress().report("done", 1);
        return this;
    }

    private CascadeFit with(String calibration) {
        Finding finding = Finding.of(Finding.Kind.CALIBRATION, calibration);
        List<Finding> all = Stream.concat(findings.stream(), Stream.of(finding)).toList();
        return new CascadeFit(band, answer, settings, uncertainty, verdict, all, noiseLevel);
    }

    private static Samples mean(Samples one, Samples other) {
        double[] re = new double[one.size()];
        double[] im = new double[one.size()];
        Arrays.setAll(re, k -> (one.re()[k] + other.re()[k]) / 2);
        Arrays.setAll(im, k -> (one.im()[k] + other.im()[k]) / 2);
        return one.withValues(re, im);
    }

    private static Band band(List<Samples> channels, FitSettings settings) {
        Band folded = Band.of(channels.stream().map(Samples::folded).toList());
        Span span = settings.span();
        return folded.within(new Span(span.earliest() * folded.unit(), span.latest() * folded.unit(), span.certain()));
    }

    private static CascadeFit of(Objective whole, FitSettings settings, List<Finding> findings) {
        Band band = whole.band();
        int count = settings.count().orElse(0);
        if (count >= band.size() - 1) {
            throw new RefusalException(
                    RefusalException.Kind.TOO_FEW_POINTS,
                    "a count of " + count + " needs at least " + (count + 2) + " distinct frequencies, but there are "
                            + band.size());
        }
        Strategy strategy = strategy(whole, settings);
        Answer found = strategy.run(settings.thorough());
        refuseIfReversed(whole, found, settings);
        CascadeFit fit = judged(whole, found, settings, findings, OptionalInt.empty());
        int steps = found.model().steps().length;
        if (settings.count().isPresent() && count != steps) {
            OptionalInt calledFor =
                    fit.verdict == Verdict.GOOD && steps > 0 ? OptionalInt.of(steps) : OptionalInt.empty();
            fit = judged(whole, strategy.resize(found, count), settings, findings, calledFor);
        }
        return fit;
    }

    private static Strategy strategy(Objective whole, FitSettings settings) {
        Band band = whole.band();
        LossLaw law =
                settings.loss().orElse(LossLaw.of(settings.referenceHertz(band.highest() * band.unit()), 0, 0, 0));
        Model uniform = Model.uniform(Model.rescaled(law, 1 / band.unit()));
        return new Strategy(band, whole.effort(), uniform, settings.loss().isEmpty(), Math.min(MOST, band.size() / 2));
    }

    /** Late echoes are suspect, since conjugation turns early ones into those. Only a better fit convicts them. */
    private static void refuseIfReversed(Objective whole, Answer found, FitSettings settings) {
        Band band = whole.band();
        Misfit misfit = Misfit.of(whole, found.model());
        Model model = found.model();
        boolean lone = model.steps().length < 2 && found.isNear();
        boolean exact = misfit.isWhite() && new Uncertainty(found.objective(), model, misfit.whitePower()).isFirm();
        if (lone || exact || band.span().certain() || !(Misfit.ofNothing(band).meanDelay() > 0.5)) {
            return;
        }
        Objective reversed = whole.on(band.conjugate());
        Model other = strategy(reversed, settings).run(false).model();
        // The lower third of the band, where a real device is modelled best.
        boolean better = Misfit.of(reversed, other).meanSquare(0, 1.0 / 3) < REVERSED * misfit.meanSquare(0, 1.0 / 3);
        if (better || (misfit.isWhite() && Misfit.of(reversed, other).isWhite() && other.count() < model.count())) {
            throw new RefusalException(
                    RefusalException.Kind.SIGN_CONVENTION,
                    "the echoes run backwards in time, as they do in the opposite sign convention. Conjugated, the"
                            + " data fit a device that ends at "
                            + settings.units().time(other.depth() / band.unit()));
        }
    }

    private static CascadeFit judged(
            Objective whole, Answer answer, FitSettings settings, List<Finding> earlier, OptionalInt calledFor) {
        Band band = whole.band();
        Model model = answer.model();
        whole.effort().begin("working out error bars", Double.POSITIVE_INFINITY, 0.99);
        Misfit misfit = Misfit.of(whole, model);
        double power = answer.error().isPresent() ? 1 : misfit.whitePower();
        Uncertainty uncertainty = new Uncertainty(answer.objective(), model, power);
        Judgement judgement = calledFor.isPresent()
                ? Judgement.ofCount(calledFor.getAsInt(), model.steps().length)
                : Judgement.of(answer, whole, misfit, uncertainty, settings.units());
        List<Finding> findings = new ArrayList<>(earlier);
        judgement.finding().ifPresent(findings::add);
        findings.addAll(Ends.of(answer, band, uncertainty, power, settings.units()));
        if (answer.rival().isPresent()) {
            findings.add(Finding.of(
                    Finding.Kind.LOSS_OR_TAPER,
                    "From one port, with no open or short, these data cannot tell loss from a"
                            + " gradual change of impedance. The result takes it for "
                            + (model.isLossy() ? "loss" : "a change of impedance")
                            + ", and sigma covers both. A second port, an open end or a stated loss would settle it."));
        }
        double noise = band.level() > 0 ? band.level() : Math.sqrt(misfit.isWhite() ? misfit.power() : misfit.floor());
        double perWeight = Math.sqrt(Arrays.stream(band.weights(), 0, band.size())
                        .map(w -> 1 / (w * w))
                        .sum()
                / band.size());
        return new CascadeFit(band, answer, settings, uncertainty, judgement.verdict(), findings, noise * perWeight);
    }

    /** Lines before and behind the lossy part are lossless. A first line of negative time is a late reference plane. */
    public Cascade cascade() {
        return cascade(answer.model());
    }

    private Cascade cascade(Model model) {
        return model.cascade(settings.impedance(), band.unit());
    }

    /** The law that the lossy lines share, but for a factor in any that needs one of its own. */
    public LossLaw loss() {
        return answer.model().isLossy() ? Model.rescaled(answer.model().law(), band.unit()) : LossLaw.none();
    }

    public LossOrigin lossOrigin() {
        Model model = answer.model();
        if (!model.fitsLoss()) {
            return model.isLossy() ? LossOrigin.GIVEN : LossOrigin.NONE;
        }
        return model.isTwoPort()
                ? LossOrigin.TRANSMISSION
                : model.endsTotally() ? LossOrigin.TOTAL_REFLECTION : LossOrigin.ECHOES;
    }

    public Verdict verdict() {
        return verdict;
    }

    /** Whether the model is close to the data, even if it is a poor fit in that they do not fix all of it. */
    public boolean isNear() {
        return verdict == Verdict.GOOD || answer.isNear();
    }

    public List<Finding> findings() {
        return findings;
    }

    /** Cascades of the same parts, whose squared differences from this one, in anything, sum to its variance. */
    public List<Cascade> deviations() {
        return uncertainty.deviations().stream().map(this::cascade).toList();
    }

    /** The other explanation, where the data cannot tell loss from a gradual change. */
    public Optional<Cascade> rival() {
        return answer.rival().map(this::cascade);
    }

    /** The RMS error of the model's S11 at an angular frequency, beside the noise. It is zero if only noise is left. */
    public double error(double omega) {
        return answer.error()
                .map(error -> error.at(0, Math.abs(omega) / band.unit()))
                .orElse(0.0);
    }

    /** The RMS of the complex noise on S11, as given or as estimated. */
    public double noiseLevel() {
        return noiseLevel;
    }

    /** The one-way time that the sweep tells apart. */
    public double range() {
        return band.range() / band.unit();
    }

    /** The steps as rows, with their error bars. */
    public Rows rows() {
        return Rows.of(answer, uncertainty, band, settings.impedance());
    }
}

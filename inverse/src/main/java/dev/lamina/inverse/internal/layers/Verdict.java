package dev.lamina.inverse.internal.layers;

import dev.lamina.inverse.internal.data.Causality;
import dev.lamina.inverse.internal.data.Text;
import dev.lamina.inverse.internal.data.Units;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Whether a fit is an answer, and what the user is told if it is not. */
final class Verdict {
    /** A fit to lossy or measured data that leaves under this share of their RMS is an outline, not a failure. */
    static final double NEAR = 0.2;

    /** No instrument has less noise. */
    private static final double QUIETEST = 1e-6;

    private final List<String> warnings = new ArrayList<>();
    private final boolean good;
    private final double noiseLevel;

    /**
     * @param calledFor the number of interfaces that settles the data, if another was asked for
     * @throws IllegalArgumentException if the fit is poor and the echoes come before time zero
     */
    Verdict(Objective whole, Objective weighted, Model model, Evidence evidence, OptionalInt calledFor) {
        Band band = whole.band;
        Residual residual = new Residual(whole, model);
        boolean white = residual.isWhite();
        double left = Math.sqrt(weighted.score(model).cost() / weighted.band.energy);
        noiseLevel = band.rms(
                band.noiseKnown ? band.level : Math.sqrt(2 * (white ? residual.variance() : residual.floor())));
        boolean near = false;
        if (calledFor.isPresent()) {
            warnings.add(
                    "Poor fit: the data call for a count of " + calledFor.getAsInt() + ", not " + model.count() + ".");
        } else if (!white) {
            Residual data = new Residual(whole, Model.uniform());
            // Sharp interfaces echo at every frequency, and a low-pass band leaves no doubt about their signs.
            boolean sharp = residual.power(1) + residual.power(2) < 0.8 * (data.power(1) + data.power(2));
            boolean measured = Math.sqrt(data.floor()) > QUIETEST && !band.isBandPass() && !data.fades();
            near = left < NEAR && sharp && !evidence.isCrowded() && (measured || model.loss != Loss.NONE);
            if (!near || (model.count() > 1 && model.time(0) > 0.75 * band.range())) {
                Causality causality = new Causality(
                        new Envelope(whole, whole.residual(Model.uniform())).record(), 4, band.range() / band.unit);
                if (causality.arrival(0) == Causality.Arrival.LAST_QUARTER) {
                    throw causality.refusal(Causality.Direction.UNKNOWN, Units.PLAIN);
                }
            }
            warnings.add(mismatch(residual, band, left, near));
        } else if (residual.exceedsStatedNoise()) {
            warnings.add(Text.format(
                    "Poor fit: the residual is %.2g times the noise that was stated. It looks like noise, so that level"
                            + " may be too low. The error bars follow the residual.",
                    Math.sqrt(2 * residual.variance()) / band.level));
        } else if (band.rms(Math.sqrt(2 * residual.variance())) > 0.3 && left > 0.9) {
            warnings.add(
                    "Poor fit: the data are mostly noise, or echoes too many and too long for this frequency step.");
        } else if (evidence.isCrowded()) {
            warnings.add("Poor fit: the interfaces lie as close as the band resolves, so they would fit any medium."
                    + " It may be smooth there, or have other layers.");
        } else if (model.attenuation(band.omegas[0] + band.width() / 10) > 3 && !residual.isRounding()) {
            warnings.add("Poor fit: the last echo shows only at the bottom of the band. It is fitted as an"
                    + " interface behind heavy loss, but a gradual change would do the same.");
        } else {
            doubt(evidence, band);
        }
        good = warnings.isEmpty();
        if ((good || near) && model.depth() > band.range() / 2) {
            warnings.add("The last interface lies in the later half of the record. If the medium is not that deep, the"
                    + " data use the opposite sign convention or too coarse a frequency step.");
        }
    }

    /** What to say of a residual that is not noise, and that is the given share of the weighted data. */
    private static String mismatch(Residual residual, Band band, double left, boolean near) {
        if (residual.isMostlyNoise()) {
            return "Poor fit: what the layers leave is mostly noise, but has a pattern. A weak interface may"
                    + " be missing, or the noise may not be white.";
        }
        String all = percent(Math.sqrt(residual.cost() / band.energy));
        if (!near) {
            return "Poor fit: the layers leave " + all + " of the signal, and that is not noise. The medium"
                    + " is not a few layers, or the search has missed them. Do not rely on the rows.";
        }
        String weightedDown =
                percent(left).equals(all) ? "" : ", or " + percent(left) + " with the worst frequencies weighted down";
        return "Approximate fit: the layers leave " + all + " of the signal" + weightedDown
                + ". Connectors and gradual changes do this. The error bars count it as noise.";
    }

    private static String percent(double share) {
        return new BigDecimal(100 * share, new MathContext(2)).toPlainString() + "%";
    }

    private void doubt(Evidence evidence, Band band) {
        OptionalInt loose = evidence.firstLoose();
        if (loose.isPresent()) {
            warnings.add("Poor fit: the data do not fix interface " + (loose.getAsInt() + 1)
                    + ". It is too weak or too close to another, or there are fewer.");
            return;
        }
        OptionalInt ambiguous = evidence.firstAmbiguous();
        if (ambiguous.isPresent()) {
            warnings.add(Text.format(
                    "Poor fit: interface %d fits as well with the opposite sign, %.2g earlier or later, which would"
                            + " change every row behind it. The band is too narrow for this noise.",
                    ambiguous.getAsInt() + 1, band.halfCycle() / band.unit));
        } else if (band.isBandPass() && evidence.mayHideTotalReflection()) {
            warnings.add(
                    "Poor fit: the last interface may as well be an open or a short behind loss. Its time holds, but"
                            + " the band is too narrow for this noise to fix the value behind it.");
        }
    }

    boolean isGood() {
        return good;
    }

    double noiseLevel() {
        return noiseLevel;
    }

    List<String> warnings() {
        return warnings;
    }
}

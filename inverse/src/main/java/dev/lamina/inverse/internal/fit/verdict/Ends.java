package dev.lamina.inverse.internal.fit.verdict;

import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;

import dev.lamina.inverse.Finding;
import dev.lamina.inverse.internal.data.Text;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.ModelError;
import dev.lamina.inverse.internal.fit.model.Uncertainty;
import dev.lamina.inverse.internal.fit.search.Answer;
import dev.lamina.inverse.internal.fit.search.Wrap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The findings about a device's two ends: a late reference plane, an open or a short, and whether that has wrapped. */
public final class Ends {
    /** In nats: a rival must fit worse by this much, which is four deviations, to be ruled out. */
    static final double RULED_OUT = 8;

    /** A value differs from another if it does by this many deviations. */
    private static final double DEVIATIONS = 4;

    /** The sweep that settles a wrapped end has a range this many times the farthest length named. */
    private static final double MARGIN = 2;

    private Ends() {}

    /** The findings of an answer on the whole band. The power is that of its error, as for {@link Uncertainty}. */
    public static List<Finding> of(Answer answer, Band whole, Uncertainty uncertainty, double power, Units units) {
        Model model = answer.model();
        List<Finding> findings = new ArrayList<>();
        if (model.count() == 0) {
            return findings;
        }
        double first = model.junction(1).time();
        if (!whole.span().certain() && -first > DEVIATIONS * uncertainty.ofTime(1)) {
            findings.add(Finding.at(
                    Finding.Kind.EARLY_ECHO,
                    first / whole.unit(),
                    "The first echo comes " + units.time(-first / whole.unit())
                            + " before time zero: the reference plane is late, as after too long a port extension."
                            + (model.steps().length > 1
                                    ? ""
                                    : " Data in the opposite sign convention would look the same.")));
        }
        double end = model.depth() / whole.unit();
        if (model.endsTotally()) {
            boolean open = model.last().step() > 0;
            findings.add(Finding.at(
                    open ? Finding.Kind.OPEN : Finding.Kind.SHORT,
                    end,
                    (open ? "An open" : "A short") + " at " + units.time(end)
                            + (isTotal(model, uncertainty)
                                    ? ""
                                    : Text.format(
                                            ", or nearly: it reflects %.0f%%",
                                            100 * model.last().size()))
                            + ". Nothing behind it can be known."));
        }
        if (!model.isTwoPort() && whole.isEven() && !whole.span().certain()) {
            range(answer, whole, power, units).ifPresent(findings::add);
        }
        return findings;
    }

    /** Whether a one-port's end reflects everything, as far as the data or a calibration can tell. */
    public static boolean isTotal(Model model, Uncertainty uncertainty) {
        double doubt = 2 * ModelError.CALIBRATION + DEVIATIONS * uncertainty.ofStep(model.count());
        return model.endsTotally() && 1 - model.last().size() < doubt;
    }

    private static Optional<Finding> range(Answer answer, Band whole, double power, Units units) {
        Model model = answer.model();
        double range = whole.range() / whole.unit();
        double end = model.depth() / whole.unit();
        String sight = "This sweep tells one-way times apart only up to " + units.time(range) + ". ";
        if (end > range) {
            return Optional.of(Finding.at(
                    Finding.Kind.RANGE,
                    end,
                    sight + "The end shows at " + units.time(end % range)
                            + ", and may be whole ranges farther. Its phase and the loss put it at " + units.time(end)
                            + ". " + advice(end, units)));
        }
        boolean late = end > range / 2 && model.last().size() > ModelError.CALIBRATION && answer.isNear();
        if (!late && !model.endsTotally()) {
            return Optional.empty();
        }
        // An error that is not noise could favour either length by as much as there is of it.
        double cost = answer.objective().cost(model);
        double allowed = cost + RULED_OUT * power + (answer.error().isPresent() ? cost : 0);
        double[] others = IntStream.rangeClosed(1, Wrap.TURNS)
                .filter(turns -> Wrap.fitsFarther(answer.objective(), model, turns * whole.range(), allowed))
                .mapToDouble(turns -> end + turns * range)
                .toArray();
        if (others.length == 0) {
            return Optional.empty();
        }
        String lengths = Arrays.stream(others).mapToObj(units::time).collect(Collectors.joining(", "));
        String sign = late && !model.isLossy() && model.count() == 1
                ? "In the opposite sign convention it would lie at " + units.time(range - end) + ". "
                : "";
        return Optional.of(Finding.at(
                Finding.Kind.RANGE,
                end,
                sight + "The end at " + units.time(end) + " may be whole ranges farther: at " + lengths
                        + ", and so on. " + sign + advice(others[others.length - 1], units)));
    }

    private static String advice(double farthest, Units units) {
        return "A sweep in steps of " + units.frequency(Math.PI / (MARGIN * farthest)) + " or less would settle it.";
    }

    /**
     * Whether a one-port's last step could be an open or a short behind more loss, or the other way round. Only the
     * tilt of its echo across the band tells, since what loss does to the phase differs from one cable to the next.
     */
    static boolean mayHideTotal(Answer answer, double power) {
        Model model = answer.model();
        if (model.isTwoPort()
                || !model.last().hasStep()
                || !model.given().isLossless()
                || (model.endsTotally() && !model.isLossy())) {
            return false;
        }
        Band band = answer.objective().band();
        double[] echo = answer.objective().linearise(model).derivatives().by(model.count(), STEP);
        // The loss in √ω tilts least. This is the part of its slope that a change of the step cannot imitate.
        double tilt = 0;
        for (int i = 0; i < echo.length; i++) {
            tilt += Math.pow(echo[i] * (Math.sqrt(band.omegas()[i / 2] / band.centre()) - 1), 2);
        }
        double size = model.last().size();
        double shortfall = size * Math.log(model.endsTotally() ? Model.NAMED_END : size);
        return shortfall * shortfall * tilt < RULED_OUT * power;
    }
}

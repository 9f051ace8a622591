package dev.lamina.inverse.internal.fit.model;

import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A guess at the device: junctions joined by uniform lines, in a {@link Band}'s units and relative to the port's
 * impedance. Junction 0 is the port, and holds what belongs to the whole. Line j lies behind junction j.
 *
 * <p>A one-port's last line has no end, so an open, a short or a load is simply its last step. A two-port's last step
 * is not fitted: it is whatever brings the impedance back to that of port 2.
 *
 * @param given the law if it is not fitted, and in any case its reference frequency
 * @param carrier zero, or the frequency from which phases are measured while each r may be complex. An echo's phase is
 *     then not tied to its delay, so the misfit has no minimum at each cycle of the carrier.
 */
public record Model(List<Junction> junctions, LossLaw given, double carrier) {
    /** The largest |r|: total reflection to within rounding, yet no impedance is infinite. */
    public static final double TOTAL = 1 - 0x1p-50;

    /** From this |r| on, the last step of a one-port is named as an open or a short. */
    public static final double NAMED_END = 0.9;

    /** A matched line, lossless unless a law is given. */
    public static Model uniform(LossLaw given) {
        return new Model(List.of(Junction.empty().holding(LOSS_FACTOR, given.isLossless() ? 0 : 1)), given, 0);
    }

    /** The number of junctions after the port. */
    public int count() {
        return junctions.size() - 1;
    }

    public Junction junction(int j) {
        return junctions.get(j);
    }

    public Junction port() {
        return junctions.get(0);
    }

    public Junction last() {
        return junctions.get(count());
    }

    /** The junctions that have a step. */
    public int[] steps() {
        return IntStream.rangeClosed(1, count())
                .filter(j -> junction(j).hasStep())
                .toArray();
    }

    public boolean isTwoPort() {
        return port().isFree(Quantity.LENGTH);
    }

    public boolean isComplex() {
        return carrier != 0;
    }

    public boolean fitsLoss() {
        return port().isFree(Quantity.CONDUCTOR);
    }

    public boolean isLossy() {
        return fitsLoss() || !given.isLossless();
    }

    /** Whether junction j lies between a lossy line and a lossless one. */
    public boolean changesLoss(int j) {
        return junction(j).has(LOSS_FACTOR) != junction(j - 1).has(LOSS_FACTOR)
                || junction(j).isWet() != junction(j - 1).isWet();
    }

    public boolean endsTotally() {
        return !isTwoPort() && last().size() >= NAMED_END;
    }

    /** The time of port 2, or of the last junction. */
    public double depth() {
        return isTwoPort() ? port().get(Quantity.LENGTH) : last().time();
    }

    /** The time across line j; for the last of a one-port, zero. */
    public double duration(int j) {
        return (j == count() ? depth() : junction(j + 1).time()) - junction(j).time();
    }

    /** The impedance of each line. */
    public double[] impedances() {
        double[] impedances = new double[junctions.size()];
        impedances[0] = 1;
        for (int j = 1; j <= count(); j++) {
            double r = isComplex()
                    ? Math.min(junction(j).size(), TOTAL)
                    : junction(j).step();
            impedances[j] = impedances[j - 1] * (1 + r) / (1 - r);
        }
        return impedances;
    }

    /** The law of a line whose factor is 1. */
    public LossLaw law() {
        return law(1);
    }

    /** The law of line j. A line of negative time stands for a late reference plane, and has no loss. */
    public LossLaw lawOf(int j) {
        Junction start = junction(j);
        LossLaw law = law(duration(j) < 0 ? 0 : start.get(LOSS_FACTOR));
        return start.isWet() && duration(j) >= 0
                ? (law.isLossless() ? given : law)
                        .withMoisture(start.get(Quantity.CONDUCTANCE), start.get(Quantity.RELAXATION))
                : law;
    }

    private LossLaw law(double factor) {
        if (factor == 0 || !fitsLoss()) {
            return factor == 0 ? LossLaw.none() : given;
        }
        double conductor = factor * port().get(Quantity.CONDUCTOR);
        double share = port().get(Quantity.DC_SHARE);
        double tangent = factor * port().get(Quantity.TANGENT);
        LossLaw law = LossLaw.of(
                given.referenceHertz(), conductor * Math.sqrt(1 - share), tangent, conductor * Math.sqrt(share));
        return port().has(Quantity.DISPERSION)
                ? law.withDispersion(port().get(Quantity.DISPERSION), port().get(Quantity.CORNER) / (2 * Math.PI))
                : law;
    }

    /** With junction j changed. */
    public Model with(int j, UnaryOperator<Junction> change) {
        List<Junction> others = new ArrayList<>(junctions);
        others.set(j, change.apply(junction(j)));
        return of(others);
    }

    /** With every junction changed, the port among them. */
    public Model withEach(UnaryOperator<Junction> change) {
        return of(junctions.stream().map(change).toList());
    }

    /** With one more junction, after any others at its time. The line behind it loses as the one that it cuts does. */
    public Model plus(Junction added) {
        List<Junction> others = new ArrayList<>(junctions);
        others.add(added.holding(
                LOSS_FACTOR, Math.signum(junction(lineAt(added.time())).get(LOSS_FACTOR))));
        return of(others);
    }

    /** With the junctions from one index up to another replaced by one. */
    public Model withAll(int from, int to, Junction replacement) {
        return withAll(from, to, List.of(replacement));
    }

    /** The same, by several. */
    public Model withAll(int from, int to, List<Junction> replacements) {
        List<Junction> others = new ArrayList<>(junctions);
        others.subList(from, to).clear();
        others.addAll(from, replacements);
        return of(others);
    }

    public Model without(int j) {
        List<Junction> others = new ArrayList<>(junctions);
        others.remove(j);
        return of(others);
    }

    /** The line in which a time lies. */
    public int lineAt(double time) {
        int j = 0;
        while (j < count() && junction(j + 1).time() <= time) {
            j++;
        }
        return j;
    }

    /** The model of these junctions put in order, with a two-port's last step made to close it. */
    Model of(List<Junction> others) {
        List<Junction> sorted = new ArrayList<>(others);
        sorted.subList(1, sorted.size()).sort(Comparator.comparingDouble(Junction::time));
        Model model = new Model(sorted, given, carrier);
        int[] steps = model.isTwoPort() ? model.steps() : new int[0];
        if (steps.length > 0) {
            close(sorted, steps[steps.length - 1]);
        }
        return new Model(List.copyOf(sorted), given, carrier);
    }

    /** Sets one step so that all together leave the impedance as it was. */
    static void close(List<Junction> junctions, int closing) {
        double ratio = 1;
        for (int j = 1; j < junctions.size(); j++) {
            double r = j == closing ? 0 : junctions.get(j).step();
            ratio *= (1 + r) / (1 - r);
        }
        double r = Math.max(-TOTAL, Math.min(TOTAL, (1 - ratio) / (1 + ratio)));
        junctions.set(closing, junctions.get(closing).fitting(STEP, r));
    }

    /** The model in the caller's units, given the port's impedance and the band's unit of frequency. */
    public Cascade cascade(double ohms, double unit) {
        double[] impedances = impedances();
        List<Cascade.Element> elements = new ArrayList<>();
        for (int j = 0; j <= count(); j++) {
            for (Quantity lump : Quantity.LUMPS) {
                if (junction(j).has(lump)) {
                    double time = junction(j).get(lump) / unit;
                    double front = ohms * impedances[j - 1];
                    elements.add(
                            lump == Quantity.INDUCTANCE
                                    ? new Cascade.Inductor(time * front)
                                    : new Cascade.Capacitor(time / front));
                }
            }
            if (j < count() || isTwoPort()) {
                elements.add(new Cascade.Line(ohms * impedances[j], duration(j) / unit, rescaled(lawOf(j), unit)));
            }
        }
        Cascade cascade = Cascade.of(ohms, elements);
        if (isTwoPort()) {
            return cascade;
        }
        return cascade.withTermination(
                last().size() < TOTAL
                        ? Termination.line(ohms * impedances[count()], rescaled(lawOf(count()), unit))
                        : last().step() > 0 ? Termination.OPEN : Termination.SHORT);
    }

    /** The law with its frequencies multiplied by a factor. */
    public static LossLaw rescaled(LossLaw law, double factor) {
        return law.equals(LossLaw.none())
                ? law
                : LossLaw.of(law.referenceHertz() * factor, law.skin(), law.tangent(), law.dc())
                        .withThermal(law.thermal())
                        .withMoisture(law.conductance(), law.relaxation())
                        .withDispersion(law.dispersion(), law.cornerHertz() * factor);
    }
}

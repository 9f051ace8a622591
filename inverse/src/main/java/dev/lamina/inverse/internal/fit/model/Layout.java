package dev.lamina.inverse.internal.fit.model;

import java.util.ArrayList;
import java.util.List;

/** Which of a model's values are parameters, in what order, and within what bounds. */
public final class Layout {
    /** A typical reflectivity or loss, by which a shift in time is weighed against a change in strength. */
    private static final double TYPICAL = 0.2;
    /** Keeps the law's slope finite at no loss, far below what any measurement shows. */
    private static final double TRACE = 1e-12;
    /** With more loss than this at the reference frequency, nothing is a wave any more. */
    private static final double MOST_LOSS = 1;

    /** One line may lose this many times more or less than the rest. */
    private static final double LOSS_SPREAD = 20;
    /** The delay of microstrip can rise from that of √((ε + 1)/2) to that of √ε, which is less than this share. */
    private static final double MOST_DISPERSION = 0.42;
    /** Within this factor of the top frequency, dispersion is neither a pure square nor a mere change of delay. */
    private static final double CORNER_SPREAD = 4;

    /**
     * Before time zero, a poor calibration leaves echoes up to this at the top of its band, and half of it throughout.
     */
    private static final double GHOST = 0.1;

    /** One parameter. */
    public record Slot(int junction, Quantity quantity) {}

    private final Model model;
    private final Band band;
    private final List<Slot> slots = new ArrayList<>();
    private final int closing;

    public Layout(Model model, Band band) {
        this.model = model;
        this.band = band;
        int[] steps = model.isTwoPort() ? model.steps() : new int[0];
        closing = steps.length == 0 ? -1 : steps[steps.length - 1];
        for (int j = 0; j <= model.count(); j++) {
            for (Quantity quantity : Quantity.ALL) {
                if (model.junction(j).isFree(quantity) && !(j == closing && quantity == Quantity.STEP)) {
                    slots.add(new Slot(j, quantity));
                }
            }
        }
    }

    public int size() {
        return slots.size();
    }

    public Slot slot(int i) {
        return slots.get(i);
    }

    /** The place of a parameter, or −1 if it is not one. */
    public int indexOf(int junction, Quantity quantity) {
        return slots.indexOf(new Slot(junction, quantity));
    }

    /** The junction whose step closes a two-port, or −1. */
    public int closing() {
        return closing;
    }

    /** The model's parameters, brought within their bounds. */
    public double[] values() {
        double[] x = new double[size()];
        for (int i = 0; i < x.length; i++) {
            x[i] = bounded(i, model.junction(slot(i).junction).get(slot(i).quantity));
        }
        return x;
    }

    public double bounded(int i, double value) {
        return Math.max(lower(i), Math.min(upper(i), value));
    }

    /** The junctions with these parameters, in the same order even if their times have crossed. */
    List<Junction> junctions(double[] x) {
        List<Junction> junctions = new ArrayList<>(model.junctions());
        for (int i = 0; i < x.length; i++) {
            junctions.set(slot(i).junction, junctions.get(slot(i).junction).with(slot(i).quantity, x[i]));
        }
        if (closing > 0) {
            Model.close(junctions, closing);
        }
        return junctions;
    }

    public Model model(double[] x) {
        return model.of(junctions(x));
    }

    public double lower(int i) {
        return switch (slot(i).quantity) {
            case TIME ->
                mayBeEarly(model.junction(slot(i).junction)) ? band.span().earliest() : 0;
            case STEP, QUADRATURE -> -Model.TOTAL;
            case CONDUCTOR, DC_SHARE -> TRACE;
            case LOSS_FACTOR -> 1 / LOSS_SPREAD;
            case CORNER -> band.highest() / CORNER_SPREAD;
            default -> 0;
        };
    }

    private boolean mayBeEarly(Junction junction) {
        return band.span().certain() || junction.strength(band.highest()) >= GHOST || junction.size() >= GHOST / 2;
    }

    public double upper(int i) {
        return switch (slot(i).quantity) {
            case TIME -> band.span().latest();
            case STEP, QUADRATURE -> Model.TOTAL;
            case CONDUCTOR, TANGENT, RELAXATION -> MOST_LOSS;
            case DC_SHARE -> 1 - TRACE;
            case LOSS_FACTOR -> LOSS_SPREAD;
            case DISPERSION -> MOST_DISPERSION;
            case CORNER -> band.highest() * CORNER_SPREAD;
            default -> Double.POSITIVE_INFINITY;
        };
    }

    public double scale(int i) {
        return scale(slot(i).quantity);
    }

    /** About how much a unit change in a quantity changes the reflection. */
    public double scale(Quantity quantity) {
        double cycles = 1 + Math.abs(model.depth());
        return switch (quantity) {
            // About a carrier, an echo turns at the RMS distance from the centre, which is width/√12.
            case TIME, LENGTH -> 2 * TYPICAL * (model.isComplex() ? band.width() / Math.sqrt(12) : band.centre());
            case STEP, QUADRATURE -> 1;
            case FRONT_CAPACITANCE, INDUCTANCE, BACK_CAPACITANCE -> band.centre() / 2;
            case CONDUCTOR, TANGENT, CONDUCTANCE, RELAXATION, DISPERSION -> TYPICAL * cycles;
            case LOSS_FACTOR, CORNER, DC_SHARE -> TYPICAL;
        };
    }
}

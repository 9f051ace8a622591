package dev.lamina.inverse.internal.fit.model;

import static dev.lamina.inverse.internal.fit.model.Quantity.BACK_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.CONDUCTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.DC_SHARE;
import static dev.lamina.inverse.internal.fit.model.Quantity.DISPERSION;
import static dev.lamina.inverse.internal.fit.model.Quantity.FRONT_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.INDUCTANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.LENGTH;
import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.QUADRATURE;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;
import static dev.lamina.inverse.internal.fit.model.Quantity.TANGENT;
import static dev.lamina.inverse.internal.fit.model.Quantity.TIME;

import dev.lamina.forward.internal.chain.Line;
import dev.lamina.forward.internal.chain.Plane;
import dev.lamina.forward.internal.chain.Propagation;
import dev.lamina.forward.internal.chain.Propagation.Term;
import dev.lamina.inverse.internal.numeric.Gram;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The weighted derivatives of a prediction, by what its model has and by what could be added. For one thread. */
public final class Derivatives {
    private final Prediction prediction;
    private final Model model;
    private final Plane[] planes;
    private final int closing;
    private final double[][] byPhase;
    private final double[][] byScale;
    private final Map<List<Integer>, LineSums> lineSums = new HashMap<>();

    /** The closing junction is the one whose step follows from the others, or −1. */
    public Derivatives(Prediction prediction, int closing) {
        this.prediction = prediction;
        this.closing = closing;
        model = prediction.model;
        planes = prediction.fields.planes(prediction.band.weights());
        byPhase = new double[model.count() + 1][];
        byScale = new double[planes.length][];
    }

    /** The Jacobian, for a layout of the same model. */
    public double[][] columns(Layout layout) {
        double[][] columns = new double[layout.size()][];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = by(layout.slot(i).junction(), layout.slot(i).quantity());
        }
        return columns;
    }

    /** By a quantity of junction j, whether it has that yet or not. */
    public double[] by(int j, Quantity quantity) {
        double[] column = zeros();
        switch (quantity) {
            case TIME -> {
                addTime(column, j - 1, 1);
                addTime(column, j, -1);
            }
            case LENGTH -> addTime(column, model.count(), 1);
            case STEP, QUADRATURE -> addStep(column, j, quantity == STEP);
            case FRONT_CAPACITANCE, INDUCTANCE, BACK_CAPACITANCE -> {
                return byLump(planes[placeOf(j, quantity)], quantity, prediction.impedances[j - 1]);
            }
            case LOSS_FACTOR -> {
                for (Quantity term : List.of(CONDUCTOR, TANGENT)) {
                    double share = model.port().get(term) / model.junction(j).get(quantity);
                    addLaw(column, term, List.of(j), share, share);
                }
            }
            case CONDUCTANCE, RELAXATION -> addLaw(column, quantity, List.of(j), 1, 1);
            default -> {
                return byLaw(quantity, 1, 1);
            }
        }
        return column;
    }

    /** By a term of the law, with its effect on travel (k) and its effect on impedance (ζ) each given a share. */
    public double[] byLaw(Quantity term, double travel, double impedance) {
        Map<Propagation, List<Integer>> alike = new LinkedHashMap<>();
        for (int j = 0; j <= model.count(); j++) {
            if (model.junction(j).has(LOSS_FACTOR)
                    && !prediction.propagations[j].law().isLossless()) {
                alike.computeIfAbsent(prediction.propagations[j], key -> new ArrayList<>())
                        .add(j);
            }
        }
        double[] column = zeros();
        alike.values().forEach(lines -> addLaw(column, term, lines, travel, impedance));
        return column;
    }

    /** By each given quantity of a new junction at a time. */
    public double[][] byNew(double time, List<Quantity> quantities) {
        int j = model.lineAt(time);
        Plane start = planes[prediction.places[j]];
        double within = time - model.junction(j).time();
        Plane plane = start.behind(prediction.partOfLine(j, within, 0));
        double[][] columns = new double[quantities.size()][];
        for (int i = 0; i < columns.length; i++) {
            Quantity quantity = quantities.get(i);
            if (Quantity.LUMPS.contains(quantity)) {
                columns[i] = byLump(plane, quantity, prediction.impedances[j]);
            } else {
                Plane turned = quantity == STEP ? plane : start.behind(prediction.partOfLine(j, within, Math.PI / 2));
                columns[i] = zeros();
                addScale(columns[i], turned.byScale(), 2);
            }
        }
        return columns;
    }

    private double[] zeros() {
        return new double[prediction.residual().length];
    }

    private int placeOf(int j, Quantity lump) {
        int place = prediction.places[j - 1] + 1;
        for (Quantity before : Quantity.LUMPS.subList(0, Quantity.LUMPS.indexOf(lump))) {
            place += model.junction(j).has(before) ? 1 : 0;
        }
        return place;
    }

    private double[] byLump(Plane plane, Quantity lump, double impedance) {
        double[] column = zeros();
        if (lump == INDUCTANCE) {
            Gram.add(column, impedance, plane.byInductance());
        } else {
            Gram.add(column, 1 / impedance, plane.byCapacitance());
        }
        return column;
    }

    private void addStep(double[] column, int j, boolean real) {
        double size = Math.min(model.junction(j).size(), Model.TOTAL);
        double cos = Math.cos(prediction.angle(j));
        double sin = Math.sin(prediction.angle(j));
        addScale(column, scale(prediction.places[j]), (real ? cos : sin) * 2 / ((1 - size) * (1 + size)));
        if (model.isComplex() && size > 0) {
            double byAngle = (real ? -sin : cos) / (2 * size);
            Gram.add(column, byAngle, phase(j - 1));
            Gram.add(column, -byAngle, phase(j));
        }
    }

    /** A step scales everything behind it, or in a two-port everything up to the step that closes it. */
    private void addScale(double[] column, double[] behind, double factor) {
        Gram.add(column, factor, behind);
        if (model.isTwoPort()) {
            Gram.add(column, -factor, scale(closing > 0 ? prediction.places[closing] : planes.length - 1));
        }
    }

    private void addTime(double[] column, int line, int sign) {
        Plane.addProduct(column, sign, prediction.propagations[line].wavenumber(), phase(line));
        if (model.isComplex()) {
            Gram.add(column, -sign * model.carrier(), phase(line));
        }
    }

    /** For lines that share one law. */
    private void addLaw(double[] column, Quantity term, List<Integer> lines, double travel, double impedance) {
        LineSums sums = lineSums.computeIfAbsent(lines, this::sum);
        double factor = model.junction(lines.get(0)).get(Quantity.LOSS_FACTOR);
        double ofDc = Math.sqrt(model.port().get(DC_SHARE));
        double ofSkin = Math.sqrt(1 - model.port().get(DC_SHARE));
        Map<Term, Double> rates = new LinkedHashMap<>();
        switch (term) {
            case CONDUCTOR -> {
                rates.put(Term.SKIN, factor * ofSkin);
                rates.put(Term.DC, factor * ofDc);
            }
            case DC_SHARE -> {
                rates.put(Term.SKIN, -factor * model.port().get(CONDUCTOR) / (2 * ofSkin));
                rates.put(Term.DC, factor * model.port().get(CONDUCTOR) / (2 * ofDc));
            }
            case TANGENT -> rates.put(Term.TANGENT, factor);
            case CONDUCTANCE -> rates.put(Term.CONDUCTANCE, 1.0);
            case RELAXATION -> rates.put(Term.RELAXATION, 1.0);
            case DISPERSION -> rates.put(Term.DISPERSION, 1.0);
            default -> rates.put(Term.CORNER_HERTZ, 1 / (2 * Math.PI));
        }
        rates.forEach((part, rate) -> {
            Propagation.Slope slope = prediction.propagations[lines.get(0)].slope(part);
            Plane.addProduct(column, rate * travel, slope.wavenumber(), sums.byWavenumber);
            Plane.addProduct(column, rate * impedance, slope.logFactor(), sums.byImpedance);
        });
    }

    /** The derivatives by the wavenumber and by ln ζ of some lines together, which every term of their law needs. */
    @SuppressWarnings("ArrayRecordComponent")
    private record LineSums(double[] byWavenumber, double[] byImpedance) {}

    private LineSums sum(List<Integer> lines) {
        LineSums sums = new LineSums(zeros(), zeros());
        for (int j : lines) {
            int place = prediction.places[j];
            Gram.add(sums.byWavenumber, model.duration(j), phase(j));
            Gram.add(sums.byImpedance, 1, scale(place));
            if (place + 1 < planes.length) {
                Gram.add(sums.byImpedance, -1, scale(place + 1));
            }
        }
        return sums;
    }

    private double[] scale(int place) {
        if (byScale[place] == null) {
            byScale[place] = planes[place].byScale();
        }
        return byScale[place];
    }

    /** By the angle across line j, which an endless line does not have. The array must not be changed. */
    public double[] phase(int j) {
        if (byPhase[j] == null) {
            int place = prediction.places[j];
            boolean endless = place == prediction.elements.size();
            byPhase[j] = endless ? zeros() : planes[place].byPhase((Line) prediction.elements.get(place));
        }
        return byPhase[j];
    }
}

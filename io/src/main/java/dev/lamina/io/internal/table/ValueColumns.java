package dev.lamina.io.internal.table;

import dev.lamina.io.FormatException;
import dev.lamina.io.internal.Lines;
import dev.lamina.io.internal.Messages;
import dev.lamina.io.internal.Polar;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns that hold one complex quantity and its uncertainty, and their value in the current row. */
final class ValueColumns {
    static final String NO_PHASE =
            "there is no phase: the phase holds the delays, so no profile can be found without it";

    /** Which part of a complex number a column holds. */
    enum Part {
        REAL,
        IMAGINARY,
        MAGNITUDE,
        PHASE,
        WHOLE,
        NONE;

        static Part of(Heading heading) {
            if (heading.has(Role.REAL) || heading.has(Role.IMAGINARY)) {
                return heading.has(Role.REAL) ? REAL : IMAGINARY;
            }
            // A unit alone names a part only if nothing else is named: "Temperature (°C)" is no phase.
            boolean byUnit = heading.strangeWords == 0 || !heading.parameter.isEmpty();
            if (heading.has(Role.PHASE)
                    || (byUnit && (heading.has(Unit.Kind.DEGREES) || heading.has(Unit.Kind.RADIANS)))) {
                return PHASE;
            }
            boolean level = heading.has(Unit.Kind.DECIBELS) || (heading.has(Unit.Kind.LINEAR) && heading.power() == 0);
            if (heading.has(Role.MAGNITUDE)
                    || heading.has(Role.RETURN_LOSS)
                    || heading.has(Role.VSWR)
                    || (byUnit && level)) {
                return MAGNITUDE;
            }
            boolean bare = heading.has(Role.UNCERTAINTY) && !heading.hasRole() && heading.strangeWords == 0;
            return bare || heading.has(Role.REFLECTION) || !heading.parameter.isEmpty() || heading.text.equals("S")
                    ? WHOLE
                    : NONE;
        }
    }

    /** Real part and imaginary part, magnitude and phase, or one complex column twice. */
    final Heading first;

    final Heading second;

    /** The value. A phase in an unstated unit is read both ways: as degrees here, and as radians in the others. */
    double re;

    double im;
    double reIfRadians;
    double imIfRadians;

    /** The variance of the complex error, or NaN if a cell lacks it. */
    double variance;

    double varianceIfRadians;
    double phase;
    boolean sawImaginary;

    private final @Nullable Heading firstError;
    private final @Nullable Heading secondError;
    private final @Nullable Heading wholeError;
    private final Part form;
    private final int firstSign;
    private final int secondSign;

    ValueColumns(List<Heading> group) throws Mismatch {
        Heading real = pick(group, Part.REAL, false);
        Heading imaginary = pick(group, Part.IMAGINARY, false);
        if (real != null && imaginary != null) {
            first = real;
            second = imaginary;
        } else {
            Heading magnitude = pick(group, Part.MAGNITUDE, false);
            Heading angle = pick(group, Part.PHASE, false);
            Heading whole = magnitude != null && angle != null ? null : pick(group, Part.WHOLE, false);
            if (magnitude != null && angle != null) {
                first = magnitude;
                second = angle;
            } else if (whole != null) {
                first = whole;
                second = angle != null ? angle : whole;
            } else if (magnitude != null) {
                throw new Mismatch(Mismatch.NEAR, magnitude.quoted() + " is a magnitude, and " + NO_PHASE);
            } else {
                throw new Mismatch(
                        real == null && imaginary == null && angle == null ? Mismatch.PARTIAL : Mismatch.NEAR,
                        "a reflection needs real and imaginary columns, magnitude and phase, or one complex column");
            }
        }
        form = second.column == first.column ? Part.WHOLE : Part.of(second) == Part.PHASE ? Part.MAGNITUDE : Part.REAL;
        firstSign = first.sign();
        secondSign = second.sign();
        firstError = form == Part.WHOLE ? null : pick(group, form, true);
        secondError = form == Part.WHOLE ? null : pick(group, Part.of(second), true);
        wholeError = pick(group, Part.WHOLE, true);
        // A degree sign in an unknown code page comes out as other symbols, and then the values settle the unit.
        boolean strangeAngle = second.hasStrangeUnit() && !second.text.matches(".*[(\\[]\\P{Alpha}*");
        if (form == Part.MAGNITUDE && (first.hasStrangeUnit() || strangeAngle)) {
            throw new Mismatch(
                    Mismatch.NEAR, "the unit of " + (strangeAngle ? second : first).quoted() + " is not known");
        }
    }

    private static @Nullable Heading pick(List<Heading> group, Part part, boolean uncertainty) throws Mismatch {
        List<Heading> candidates = new ArrayList<>();
        for (Heading heading : group) {
            if (Part.of(heading) == part && heading.has(Role.UNCERTAINTY) == uncertainty) {
                candidates.add(heading);
            }
        }
        // One magnitude may be given in several forms, such as decibels and VSWR, and any of them will do.
        if (part == Part.MAGNITUDE || part == Part.PHASE) {
            for (int k = candidates.size() - 1; k > 0; k--) {
                if (!formOf(candidates.get(k)).equals(formOf(candidates.get(0)))
                        && candidates.get(k).strangeWords >= candidates.get(0).strangeWords) {
                    candidates.remove(k);
                }
            }
        }
        return Heading.best(candidates);
    }

    private static List<Boolean> formOf(Heading heading) {
        return List.of(
                heading.has(Unit.Kind.DECIBELS),
                heading.has(Unit.Kind.RADIANS),
                heading.has(Role.VSWR),
                heading.has(Role.RETURN_LOSS));
    }

    boolean isComplexColumn() {
        return form == Part.WHOLE;
    }

    boolean hasUnstatedPhaseUnit() {
        return form == Part.MAGNITUDE && !second.has(Unit.Kind.DEGREES) && !second.has(Unit.Kind.RADIANS);
    }

    boolean hasUncertainty() {
        return firstError != null || secondError != null || wholeError != null;
    }

    void read(TableScanner table, Lines lines) throws FormatException {
        if (form == Part.MAGNITUDE) {
            readPolar(table, lines);
            return;
        }
        if (form == Part.WHOLE) {
            Numerals value = table.complex(first);
            re = value.re;
            im = value.im;
            sawImaginary |= value.complex;
        } else {
            re = firstSign * table.number(first, true);
            im = secondSign * table.number(second, true);
        }
        reIfRadians = re;
        imIfRadians = im;
        variance = variance(table, 1, 1);
        varianceIfRadians = variance;
    }

    private void readPolar(TableScanner table, Lines lines) throws FormatException {
        double given = table.number(first, true);
        boolean decibels = first.has(Unit.Kind.DECIBELS) || first.has(Role.RETURN_LOSS);
        // Return loss is positive by definition, but instruments write it with either sign.
        double magnitude = first.has(Role.RETURN_LOSS)
                ? Polar.fromDecibels(-Math.abs(given))
                : decibels ? Polar.fromDecibels(given) : first.has(Role.VSWR) ? (given - 1) / (given + 1) : given;
        if (magnitude < 0) {
            throw lines.fault(
                    table.line(),
                    Messages.quote(table.text(first)) + " under " + first.quoted() + " gives a negative magnitude; if"
                            + " it is in decibels, say so with --columns, as in --columns GHz,dB,deg");
        }
        phase = secondSign * table.number(second, true);
        if (!second.has(Unit.Kind.DEGREES)) {
            reIfRadians = magnitude * Math.cos(phase);
            imIfRadians = magnitude * Math.sin(phase);
        }
        boolean radians = second.has(Unit.Kind.RADIANS);
        re = radians ? reIfRadians : magnitude * Polar.cosDegrees(phase);
        im = radians ? imIfRadians : magnitude * Polar.sinDegrees(phase);
        if (!hasUnstatedPhaseUnit()) {
            reIfRadians = re;
            imIfRadians = im;
        }
        if (hasUncertainty()) {
            // An uncertainty without a unit has that of its value.
            Heading size = firstError != null && firstError.unit != null ? firstError : first;
            Heading angle = secondError != null && secondError.unit != null ? secondError : second;
            double radial = size.has(Unit.Kind.DECIBELS) || size.has(Role.RETURN_LOSS)
                    ? magnitude * Math.log(10) / 20
                    : size.has(Role.VSWR) ? 2 / ((given + 1) * (given + 1)) : 1;
            double degree = Math.toRadians(magnitude);
            variance = variance(table, radial, angle.has(Unit.Kind.RADIANS) ? magnitude : degree);
            varianceIfRadians = variance(table, radial, angle.has(Unit.Kind.DEGREES) ? degree : magnitude);
        }
    }

    /** The two parts' errors are at right angles. If only one is given, the other is taken to be as large. */
    private double variance(TableScanner table, double firstScale, double secondScale) throws FormatException {
        if (firstError == null && secondError == null) {
            return wholeError == null ? 0 : square(table, wholeError, 1);
        }
        double one = firstError == null ? 0 : square(table, firstError, firstScale);
        double other = secondError == null ? 0 : square(table, secondError, secondScale);
        return (one + other) * (firstError == null || secondError == null ? 2 : 1);
    }

    private static double square(TableScanner table, Heading column, double scale) throws FormatException {
        double deviation = table.numberOrNaN(column, true);
        return deviation < 0 ? Double.NaN : deviation * scale * deviation * scale;
    }
}

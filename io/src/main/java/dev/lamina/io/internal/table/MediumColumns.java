package dev.lamina.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Picks the two columns that define a medium: where each layer lies, and its speed, impedance or radius. */
final class MediumColumns implements Columns {
    /** These hold the last successful match. */
    Heading place = new Heading(0, "");

    Heading value = new Heading(0, "");

    /** What {@link #place} holds: a position, a thickness or a time. */
    Role axis = Role.POSITION;

    boolean impedance;
    boolean pipe;
    List<Heading> all = List.of();

    /** What openwind's settings call the second of two bare columns, and the unit of both. */
    private String width = "";

    private String lengthUnit = "m";

    @Nullable
    Heading time;

    @Nullable
    Heading trusted;

    @Override
    public String advice() {
        return "name the columns in order with --columns, as in --columns x,speed or time,impedance or x,radius";
    }

    @Override
    public void note(String line) {
        String setting = line.replace(" ", "").toLowerCase(Locale.ROOT);
        if (setting.matches("diameter=(true|false)")) {
            width = setting.endsWith("true") ? "diameter" : "radius";
        } else if (setting.matches("unit=[a-z]{1,12}")) {
            width = width.isEmpty() ? "radius" : width;
            lengthUnit = setting.substring("unit=".length()).replaceFirst("milli(meter|metre)s?", "mm");
        }
    }

    @Override
    public String unheaded(int columns) {
        return width.isEmpty() || columns != 2 ? "" : "x (" + lengthUnit + ")," + width + " (" + lengthUnit + ")";
    }

    @Override
    public boolean isOrdered() {
        return axis != Role.THICKNESS;
    }

    static boolean isDiameter(Heading heading) {
        return heading.words.stream().anyMatch(word -> word.matches("diameter|diam|dia|durchmesser"));
    }

    private static boolean isWidth(Heading heading) {
        return !heading.has(Role.UNCERTAINTY)
                && !heading.has(Unit.Kind.IMPEDANCE)
                && (isDiameter(heading) || heading.words.contains("radius") || heading.is("r|rayon"));
    }

    /** Whether the headings are a pipe's. */
    private boolean matchPipe(List<Heading> headings) throws Mismatch {
        List<Heading> widths = headings.stream().filter(MediumColumns::isWidth).toList();
        Heading position = find(headings.stream().filter(each -> !isWidth(each)).toList(), Role.POSITION);
        if (widths.isEmpty() || position == null) {
            return false;
        }
        place = position;
        // A radius and a diameter say the same, but an inner and an outer one do not.
        value = widths.size() == 2 && isDiameter(widths.get(0)) != isDiameter(widths.get(1))
                ? widths.get(0)
                : Objects.requireNonNull(Heading.best(widths));
        axis = Role.POSITION;
        requireUnit(place, Unit.Kind.LENGTH);
        requireUnit(value, Unit.Kind.LENGTH);
        return true;
    }

    @Override
    public List<Heading> match(List<Heading> headings) throws Mismatch {
        Heading speed = find(headings, Role.SPEED);
        Heading quantity = speed != null ? speed : find(headings, Role.IMPEDANCE);
        all = headings;
        pipe = quantity == null && matchPipe(headings);
        if (pipe) {
            return List.of(place, value);
        }
        impedance = speed == null;
        Heading where = null;
        for (Role role : impedance ? List.of(Role.TIME) : List.of(Role.POSITION, Role.THICKNESS, Role.TIME)) {
            if (where == null) {
                where = find(headings, role);
                axis = role;
            }
        }
        if (quantity == null || where == null) {
            throw missing(headings, quantity);
        }
        place = where;
        value = quantity;
        requireUnit(place, axis == Role.TIME ? Unit.Kind.TIME : Unit.Kind.LENGTH);
        if (!impedance) {
            requireUnit(value, Unit.Kind.SPEED);
        }
        time = first(headings, Role.TIME);
        trusted = first(headings, Role.TRUSTED);
        return List.of(place, value);
    }

    private static Mismatch missing(List<Heading> headings, @Nullable Heading quantity) {
        if (quantity != null) {
            String axes = roleOf(quantity) == Role.SPEED ? "position, thickness or time" : "travel time";
            return new Mismatch(Mismatch.NEAR, quantity.quoted() + " needs a column of " + axes + " beside it");
        }
        boolean known = false;
        for (Heading heading : headings) {
            if (heading.has(Role.FREQUENCY) || heading.has(Role.OMEGA)) {
                return new Mismatch(Mismatch.PARTIAL, "this looks like a spectrum, but a medium is needed");
            }
            known |= roleOf(heading) != Role.FILLER;
        }
        return new Mismatch(known ? Mismatch.PARTIAL : Mismatch.FAR, "no column is a speed, an impedance or a radius");
    }

    private static void requireUnit(Heading heading, Unit.Kind kind) throws Mismatch {
        if (heading.hasStrangeUnit() || heading.hasRivalUnits() || (heading.unit != null && !heading.has(kind))) {
            throw new Mismatch(Mismatch.NEAR, "the unit of " + heading.quoted() + " is not known for that quantity");
        }
    }

    private static @Nullable Heading find(List<Heading> headings, Role role) throws Mismatch {
        return Heading.best(having(headings, role));
    }

    private static @Nullable Heading first(List<Heading> headings, Role role) {
        List<Heading> candidates = having(headings, role);
        return candidates.isEmpty() ? null : candidates.get(0);
    }

    private static List<Heading> having(List<Heading> headings, Role role) {
        List<Heading> candidates = new ArrayList<>();
        for (Heading heading : headings) {
            if (roleOf(heading) == role) {
                candidates.add(heading);
            }
        }
        return candidates;
    }

    /** A unit outranks a name, since z may be a depth or an impedance. A unit alone also names a column. */
    private static Role roleOf(Heading heading) {
        boolean named = heading.hasRole() || heading.strangeWords == 0;
        if (heading.has(Role.UNCERTAINTY) || heading.has(Role.REFERENCE) || !named) {
            return Role.FILLER;
        }
        if (heading.has(Unit.Kind.IMPEDANCE) || heading.has(Role.IMPEDANCE)) {
            return Role.IMPEDANCE;
        }
        if (heading.has(Unit.Kind.SPEED) || heading.has(Role.SPEED)) {
            return Role.SPEED;
        }
        if (heading.has(Role.THICKNESS)) {
            return heading.has(Unit.Kind.TIME) ? Role.FILLER : Role.THICKNESS;
        }
        if (heading.has(Unit.Kind.TIME) || heading.has(Role.TIME) || heading.has(Role.TWO_WAY)) {
            return Role.TIME;
        }
        if (heading.has(Unit.Kind.LENGTH) || heading.has(Role.POSITION)) {
            return Role.POSITION;
        }
        return heading.has(Role.TRUSTED) ? Role.TRUSTED : Role.FILLER;
    }
}

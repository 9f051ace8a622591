package dev.lamina.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the two columns that define a medium: where each layer lies, and its speed or impedance. */
final class MediumColumns implements Columns {
    /** These hold the last successful match. */
    Heading place = new Heading(0, "");

    Heading value = new Heading(0, "");

    /** What {@link #place} holds: a position, a thickness or a time. */
    Role axis = Role.POSITION;

    boolean impedance;

    @Nullable
    Heading time;

    @Nullable
    Heading trusted;

    @Override
    public String advice() {
        return "name the columns in order with --columns, as in --columns x,speed or time,impedance";
    }

    @Override
    public List<Heading> match(List<Heading> headings) throws Mismatch {
        Heading speed = find(headings, Role.SPEED);
        Heading quantity = speed != null ? speed : find(headings, Role.IMPEDANCE);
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
        return new Mismatch(known ? Mismatch.PARTIAL : Mismatch.FAR, "no column is a speed or an impedance");
    }

    private static void requireUnit(Heading heading, Unit.Kind kind) throws Mismatch {
        if (heading.hasStrangeUnit() || (heading.unit != null && !heading.has(kind))) {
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
        if (heading.has(Role.UNCERTAINTY) || !named) {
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

package dev.lamina.inverse.internal.fit.model;

/** A place where a line changes: a value for each {@link Quantity}, and which of them are fitted. Immutable. */
public final class Junction {
    private final double[] values;
    private final int free;

    private Junction(double[] values, int free) {
        this.values = values;
        this.free = free;
    }

    /** One with nothing in it, and nothing to fit. */
    static Junction empty() {
        return new Junction(new double[Quantity.ALL.size()], 0);
    }

    public static Junction at(double time) {
        return empty().fitting(Quantity.TIME, time);
    }

    public double get(Quantity quantity) {
        return values[quantity.index()];
    }

    public boolean isFree(Quantity quantity) {
        return (free >> quantity.index() & 1) != 0;
    }

    /** Whether the quantity plays a part, fitted or not. */
    public boolean has(Quantity quantity) {
        return isFree(quantity) || get(quantity) != 0;
    }

    /** With another value, fitted if this one is. */
    public Junction with(Quantity quantity, double value) {
        double[] others = values.clone();
        others[quantity.index()] = value;
        return new Junction(others, free);
    }

    public Junction fitting(Quantity quantity, double start) {
        return new Junction(with(quantity, start).values, free | 1 << quantity.index());
    }

    public Junction holding(Quantity quantity, double value) {
        return new Junction(with(quantity, value).values, free & ~(1 << quantity.index()));
    }

    public double time() {
        return get(Quantity.TIME);
    }

    /** Re r. */
    public double step() {
        return get(Quantity.STEP);
    }

    /** |r|. */
    public double size() {
        double quadrature = get(Quantity.QUADRATURE);
        return quadrature == 0 ? Math.abs(step()) : Math.sqrt(step() * step() + quadrature * quadrature);
    }

    public boolean hasStep() {
        return has(Quantity.STEP);
    }

    public boolean hasLump() {
        return has(Quantity.FRONT_CAPACITANCE) || has(Quantity.INDUCTANCE) || has(Quantity.BACK_CAPACITANCE);
    }

    /** With a line behind it that neither conducts nor relaxes. */
    public Junction dry() {
        return holding(Quantity.CONDUCTANCE, 0).holding(Quantity.RELAXATION, 0);
    }

    /** Whether the line behind it conducts or relaxes. */
    public boolean isWet() {
        return has(Quantity.CONDUCTANCE) || has(Quantity.RELAXATION);
    }

    /** About the largest reflection that it makes at frequencies up to ω. */
    public double strength(double omega) {
        double lumps = 0;
        for (Quantity lump : Quantity.LUMPS) {
            lumps += get(lump);
        }
        return size() + omega * lumps / 2;
    }
}

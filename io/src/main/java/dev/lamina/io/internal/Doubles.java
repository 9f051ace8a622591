package dev.lamina.io.internal;

import java.util.Arrays;
import java.util.BitSet;

/** A list of doubles that grows. */
public final class Doubles {
    private double[] values;
    private int size;

    public Doubles() {
        this(256);
    }

    /** Starts with room for a positive number of values. */
    public Doubles(int capacity) {
        values = new double[capacity];
    }

    public void add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    public void addAll(Doubles more) {
        if (size + more.size > values.length) {
            values = Arrays.copyOf(values, Math.max(2 * values.length, size + more.size));
        }
        System.arraycopy(more.values, 0, values, size, more.size);
        size += more.size;
    }

    public double get(int k) {
        return values[k];
    }

    public void set(int k, double value) {
        values[k] = value;
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    /** Keeps only the values at the given indices, and lets go of the memory of the rest. */
    public void keep(BitSet indices) {
        double[] kept =
                indices.stream().filter(k -> k < size).mapToDouble(this::get).toArray();
        size = kept.length;
        values = size == 0 ? new double[1] : kept;
    }

    /** The values. The list is left empty, and lets go of its memory. */
    public double[] drain() {
        double[] drained = Arrays.copyOf(values, size);
        values = new double[1];
        size = 0;
        return drained;
    }
}

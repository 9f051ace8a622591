package dev.lamina.io.internal.touchstone;

import dev.lamina.io.internal.Doubles;
import dev.lamina.io.internal.Polar;

/**
 * Reduces the matrix at one frequency to vᵀSw / (|v||w|): what a wave w sends into a wave v, with every port matched.
 *
 * <p>Y, Z, H and G matrices all map one of each port's normalised voltage a + b and current a − b to the other. With
 * M such a matrix, and σ = 1 at ports where it takes the current and −1 where it takes the voltage, S = σ·(I − 2(I +
 * M)⁻¹). That costs one O(n³) solve. From S itself, only the entries that v and w touch are looked at.
 */
final class Network {
    /** The result of the last {@link #receive}. */
    double re;

    double im;

    /** Whether a magnitude that should be linear has been negative. */
    boolean sawNegativeMagnitude;

    private final int ports;
    private final OptionLine options;
    private final Keywords layout;
    private Doubles numbers = new Doubles(1);
    private Wave incident = new Wave(new double[0]);

    /** Entry (i, j) is normalised by scales[i]·scales[j]. */
    private final double[] scales;

    /** The augmented matrix [I + M | w], with real and imaginary parts interleaved. */
    private final double[][] system;

    private double entryRe;
    private double entryIm;

    Network(OptionLine options, Keywords layout, double[] references) {
        this.ports = references.length;
        this.options = options;
        this.layout = layout;
        scales = new double[ports];
        system = new double[options.parameter == 'S' ? 0 : ports][2 * ports + 2];
        for (int i = 0; i < ports; i++) {
            // Version 1 data are normalised already.
            double root = layout.version2 ? Math.sqrt(references[i]) : 1;
            scales[i] = takesCurrent(i) ? 1 / root : root;
        }
    }

    /** The count of numbers for one frequency, the frequency included. */
    static int numbers(int ports, Keywords layout) {
        return 1 + (layout.lower || layout.upper ? ports * (ports + 1) : 2 * ports * ports);
    }

    private boolean takesCurrent(int port) {
        return options.parameter == 'Z' || options.parameter == (port == 0 ? 'H' : 'G');
    }

    /** Sends a wave into the matrix that one frequency's numbers give. */
    void drive(Doubles block, Wave wave) {
        numbers = block;
        incident = wave;
        for (int i = 0; i < system.length; i++) {
            for (int j = 0; j < ports; j++) {
                load(i, j);
                system[i][2 * j] = entryRe * scales[i] * scales[j] + (i == j ? 1 : 0);
                system[i][2 * j + 1] = entryIm * scales[i] * scales[j];
            }
            system[i][2 * ports] = wave.amplitudes[i];
            system[i][2 * ports + 1] = 0;
        }
        Elimination.solve(system);
    }

    /** Sets {@link #re} and {@link #im}, which are not finite if the network has no scattering matrix. */
    void receive(Wave wave) {
        // A sum of entries starts at -0 so that a single term comes through with every bit.
        re = options.parameter == 'S' ? -0.0 : 0.0;
        im = re;
        for (int i : wave.rows) {
            if (options.parameter == 'S') {
                for (int j : incident.rows) {
                    load(i, j);
                    re += wave.amplitudes[i] * incident.amplitudes[j] * entryRe;
                    im += wave.amplitudes[i] * incident.amplitudes[j] * entryIm;
                }
            } else {
                double weight = takesCurrent(i) ? wave.amplitudes[i] : -wave.amplitudes[i];
                re += weight * (incident.amplitudes[i] - 2 * system[i][2 * ports]);
                im += weight * -2 * system[i][2 * ports + 1];
            }
        }
        double norm = Math.sqrt(wave.power * incident.power);
        re /= norm;
        im /= norm;
    }

    private void load(int i, int j) {
        int at = 1 + 2 * index(i, j);
        entryRe = numbers.get(at);
        entryIm = numbers.get(at + 1);
        if (options.polar) {
            double magnitude = options.decibels ? Polar.fromDecibels(entryRe) : entryRe;
            sawNegativeMagnitude |= magnitude < 0;
            entryRe = magnitude * Polar.cosDegrees(entryIm);
            entryIm = magnitude * Polar.sinDegrees(entryIm);
        }
    }

    private int index(int i, int j) {
        int low = Math.min(i, j);
        int high = Math.max(i, j);
        if (layout.lower) {
            return high * (high + 1) / 2 + low;
        }
        if (layout.upper) {
            return low * ports - low * (low + 1) / 2 + high;
        }
        return ports == 2 && layout.columnsFirst ? 2 * j + i : ports * i + j;
    }
}

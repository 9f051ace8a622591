package dev.lamina.io.internal.touchstone;

import dev.lamina.io.internal.Doubles;
import dev.lamina.io.internal.FarEnd;
import dev.lamina.io.internal.Selection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the port or pair at the other end of the chosen one, and collects the parameters that involve it.
 *
 * <p>No numbering of ports is standard, so the far end is where the transmission peaks highest. Crosstalk may outgrow
 * it at some frequencies, but does not reach its peak. The first matrices are held back until that is settled.
 */
final class FarEndSearch {
    /** So many numbers, 8 MB, hold all of most files and the first frequencies of the rest. */
    private static final int HELD_NUMBERS = 1 << 20;

    /** Peaks this close are equal, as in mixed-mode data that leave the common mode out. */
    private static final double TIE = 1e-9;

    private final Network network;
    private final Modes modes;
    private final Selection near;
    private final Wave nearWave;
    private final FarEnd collected;
    private final List<Doubles> held = new ArrayList<>();
    private final double[] row = new double[FarEnd.NUMBERS];
    private Selection far = Selection.DEFAULT;
    private @Nullable Wave farWave;

    /** The network must have at least twice as many ports as the near end. */
    FarEndSearch(Network network, Modes modes, Selection near, FarEnd collected) {
        this.network = network;
        this.modes = modes;
        this.near = near;
        this.nearWave = modes.wave(near);
        this.collected = collected;
        if (modes.ports() == 2) {
            // There is only one other port.
            settle();
        }
    }

    /** Takes the numbers of the next frequency. */
    void add(Doubles block) {
        if (farWave != null) {
            collect(block, farWave);
            return;
        }
        Doubles copy = new Doubles(block.size());
        copy.addAll(block);
        held.add(copy);
        if ((long) held.size() * block.size() >= HELD_NUMBERS) {
            settle();
        }
    }

    /** Chooses the far end, if that is still open, and returns it. */
    Selection settle() {
        if (farWave == null) {
            far = choose();
            Wave wave = modes.wave(far);
            held.forEach(block -> collect(block, wave));
            held.clear();
            farWave = wave;
        }
        return far;
    }

    private Selection choose() {
        double[] positive = peaks(near.port());
        double[] negative = near.isPair() ? peaks(near.negative()) : new double[] {0};
        Selection best = Selection.DEFAULT;
        double highest = -1;
        for (int p = 1; p < positive.length; p++) {
            for (int n = near.isPair() ? 1 : 0; n < negative.length; n++) {
                // A tie goes to the pair that is numbered in the same direction as the near one.
                double peak = (positive[p] + negative[n]) * ((p < n) == (near.port() < near.negative()) ? 1 + TIE : 1);
                if (p != n && isFree(p) && (n == 0 || isFree(n)) && (peak > highest || best.isDefault())) {
                    best = new Selection(p, n);
                    highest = peak;
                }
            }
        }
        return best;
    }

    private boolean isFree(int port) {
        return port != near.port() && port != near.negative();
    }

    /** The greatest power that one port sends to each, indexed from 1. */
    private double[] peaks(int from) {
        List<Wave> ports = new ArrayList<>();
        for (int port = 1; port <= modes.ports(); port++) {
            ports.add(modes.wave(new Selection(port, 0)));
        }
        double[] peaks = new double[ports.size() + 1];
        for (Doubles block : held) {
            network.drive(block, ports.get(from - 1));
            for (int port = 1; port < peaks.length; port++) {
                network.receive(ports.get(port - 1));
                peaks[port] = Math.max(peaks[port], network.re * network.re + network.im * network.im);
            }
        }
        return peaks;
    }

    private void collect(Doubles block, Wave wave) {
        network.drive(block, nearWave);
        receive(wave, FarEnd.S21);
        network.drive(block, wave);
        receive(nearWave, FarEnd.S12);
        receive(wave, FarEnd.S22);
        collected.add(row);
    }

    private void receive(Wave wave, int place) {
        network.receive(wave);
        row[place] = network.re;
        row[place + 1] = network.im;
    }
}

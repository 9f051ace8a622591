package dev.lamina.forward.internal;

import java.util.Arrays;

/** Pairs of a time and an amplitude, first in and first out, at 16 bytes each. */
final class WaveQueue {
    private double[] pairs = new double[4];
    private int head;
    private int tail;

    int size() {
        return (tail - head) / 2;
    }

    /** The time of the wave with so many ahead of it. */
    double time(int ahead) {
        return pairs[head + 2 * ahead];
    }

    double amplitude(int ahead) {
        return pairs[head + 2 * ahead + 1];
    }

    void add(double time, double amplitude) {
        if (tail == pairs.length) {
            int used = tail - head;
            int wanted = used + used / 4 * 2 + 4;
            if (wanted > pairs.length || wanted < pairs.length / 4) {
                pairs = Arrays.copyOfRange(pairs, head, head + wanted);
            } else {
                System.arraycopy(pairs, head, pairs, 0, used);
            }
            head = 0;
            tail = used;
        }
        pairs[tail++] = time;
        pairs[tail++] = amplitude;
    }

    /** Drops the first wave, and returns its amplitude. */
    double remove() {
        head += 2;
        return pairs[head - 1];
    }

    /** Drops the last wave, and returns its amplitude. */
    double removeLast() {
        tail -= 2;
        return pairs[tail + 1];
    }
}

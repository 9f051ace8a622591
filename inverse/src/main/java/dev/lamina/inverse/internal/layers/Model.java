package dev.lamina.inverse.internal.layers;

import java.util.Arrays;

/**
 * A guess at the medium: for each interface, in order, its one-way time from the source and its reflectivity.
 *
 * <p>A <em>free</em> model measures frequency from a carrier and lets each reflectivity be complex. An echo's phase
 * is then no longer tied to its delay, so the misfit has no minimum at each cycle of the carrier. Instances are never
 * changed. The parameter vector lists time, Re r and, if free, Im r for each interface, and then the losses.
 */
final class Model {
    /** The largest |r|: total reflection to within rounding, yet no map divides by zero. */
    static final double TOTAL = 1 - 0x1p-50;

    final double[] parameters;
    /** Zero unless the model is free. */
    final double carrier;

    final Loss loss;

    private Model(double[] parameters, double carrier, Loss loss) {
        this.parameters = parameters;
        this.carrier = carrier;
        this.loss = loss;
    }

    static Model uniform() {
        return new Model(new double[0], 0, Loss.NONE);
    }

    boolean isFree() {
        return carrier != 0;
    }

    /** Parameters to an interface. */
    int stride() {
        return isFree() ? 3 : 2;
    }

    int count() {
        return (parameters.length - loss.terms()) / stride();
    }

    double time(int j) {
        return parameters[j * stride()];
    }

    double travelTime(int j) {
        return j == 0 ? time(0) : time(j) - time(j - 1);
    }

    /** The time of the last interface. */
    double depth() {
        return count() == 0 ? 0 : time(count() - 1);
    }

    double real(int j) {
        return parameters[j * stride() + 1];
    }

    double imaginary(int j) {
        return isFree() ? parameters[j * 3 + 2] : 0;
    }

    double size(int j) {
        return Math.sqrt(real(j) * real(j) + imaginary(j) * imaginary(j));
    }

    /** Σ|rⱼ|². */
    double roughness() {
        double sum = 0;
        for (int j = 0; j < count(); j++) {
            sum += real(j) * real(j) + imaginary(j) * imaginary(j);
        }
        return sum;
    }

    boolean isReflectivity(int parameter) {
        return parameter < count() * stride() && parameter % stride() != 0;
    }

    double lossTerm(int term) {
        return parameters[count() * stride() + term];
    }

    /**
     * The share of a time that is left without the delay which comes with loss in √ω. That is when the wave's front
     * arrives, and is length over nominal velocity.
     */
    double frontShare(double reference) {
        return loss.slowsBySkin() ? Math.max(0.5, 1 - lossTerm(0) / Math.sqrt(reference)) : 1;
    }

    /** The loss to the last interface and back, in nepers. */
    double attenuation(double omega) {
        double sum = 0;
        for (int term = 0; term < loss.terms(); term++) {
            sum += lossTerm(term) * Loss.attenuation(term, omega);
        }
        return 2 * depth() * sum;
    }

    /** The model at parameters + scale·step, brought back within bounds and into order. */
    Model moved(double[] step, double scale, double range) {
        double[] x = parameters.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] += scale * step[i];
        }
        int end = count() * stride();
        for (int at = 0; at < end; at += stride()) {
            x[at] = Math.min(Math.max(0, x[at]), range);
            double size = isFree() ? Math.sqrt(x[at + 1] * x[at + 1] + x[at + 2] * x[at + 2]) : Math.abs(x[at + 1]);
            for (int i = at + 1; size > TOTAL && i < at + stride(); i++) {
                x[i] = x[i] / size * TOTAL;
            }
        }
        for (int i = end; i < x.length; i++) {
            x[i] = Math.max(0, x[i]);
        }
        return sorted(x);
    }

    /** Whether parameter i lies on a bound that a move in the given direction would cross. */
    boolean isBlocked(int i, double direction) {
        if (!isReflectivity(i)) {
            return parameters[i] <= 0 && direction <= 0;
        }
        return Math.abs(parameters[i]) >= TOTAL && direction * parameters[i] >= 0;
    }

    /** With one more interface, placed after any others at the same time. */
    Model with(double time, double real, double imaginary) {
        int end = count() * stride();
        double[] x = new double[parameters.length + stride()];
        System.arraycopy(parameters, 0, x, 0, end);
        System.arraycopy(new double[] {Math.max(0, time), real, imaginary}, 0, x, end, stride());
        System.arraycopy(parameters, end, x, end + stride(), loss.terms());
        return sorted(x);
    }

    Model without(int j) {
        double[] x = Arrays.copyOf(parameters, parameters.length - stride());
        System.arraycopy(parameters, (j + 1) * stride(), x, j * stride(), x.length - j * stride());
        return new Model(x, carrier, loss);
    }

    /** With interfaces j and j + 1 made one. */
    Model merged(int j) {
        double share = size(j + 1) / (size(j) + size(j + 1) + Double.MIN_NORMAL);
        double real = real(j) + real(j + 1);
        double imaginary = imaginary(j) + imaginary(j + 1);
        double shrink = Math.min(1, TOTAL / Math.hypot(real, imaginary));
        return without(j).without(j).with(time(j) + share * travelTime(j + 1), real * shrink, imaginary * shrink);
    }

    /** With interfaces from … to − 1 moved by so many half cycles, and their signs flipped to match. */
    Model hopped(int from, int to, int halfCycles, double halfCycle) {
        double[] x = parameters.clone();
        for (int j = from; j < to; j++) {
            x[2 * j] = Math.max(0, x[2 * j] + halfCycles * halfCycle);
            x[2 * j + 1] *= halfCycles % 2 == 0 ? 1 : -1;
        }
        return sorted(x);
    }

    /** The same medium under another law of loss, whose terms start from the present ones or from zero. */
    Model withLoss(Loss other) {
        return new Model(Arrays.copyOf(parameters, count() * stride() + other.terms()), carrier, other);
    }

    /** The same medium as a free model about the given carrier. */
    Model freed(double about) {
        Model free = new Model(lossTerms(), about, loss);
        for (int j = 0; j < count(); j++) {
            double phase = 2 * about * time(j);
            free = free.with(time(j), real(j) * Math.cos(phase), real(j) * Math.sin(phase));
        }
        return free;
    }

    /** The nearest real medium: each interface moves by up to a quarter cycle, to where its phase is 0 or π. */
    Model locked() {
        if (!isFree()) {
            return this;
        }
        Model locked = new Model(lossTerms(), 0, loss);
        for (int j = 0; j < count(); j++) {
            double phase = Math.atan2(imaginary(j), real(j)) - 2 * carrier * time(j);
            double turns = Math.rint(phase / Math.PI);
            double time = time(j) + (phase - turns * Math.PI) / (2 * carrier);
            locked = locked.with(time, Math.min(size(j), TOTAL) * (turns % 2 == 0 ? 1 : -1), 0);
        }
        return locked;
    }

    private double[] lossTerms() {
        return Arrays.copyOfRange(parameters, count() * stride(), parameters.length);
    }

    /** An insertion sort, since a step seldom changes the order. */
    private Model sorted(double[] x) {
        int stride = stride();
        for (int next = stride; next < x.length - loss.terms(); next += stride) {
            for (int at = next; at > 0 && x[at] < x[at - stride]; at -= stride) {
                for (int i = at; i < at + stride; i++) {
                    double held = x[i];
                    x[i] = x[i - stride];
                    x[i - stride] = held;
                }
            }
        }
        return new Model(x, carrier, loss);
    }
}

package dev.lamina.core;

import dev.lamina.core.internal.Require;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A record against time: a reflectometer's step response, or a pulse's echoes.
 *
 * <p>Times are in seconds and two-way, as instruments save them. They need not be evenly spaced. Results that are found
 * from a waveform are in one-way time. Instances are immutable.
 */
public final class Waveform {
    /** The fewest samples that can show a level, an edge and the noise. */
    public static final int MIN_SAMPLES = 16;

    private final double[] times;
    private final double[] values;
    private final boolean rho;
    private final OptionalDouble riseTime;
    private final @Nullable Waveform reference;
    private final Termination reflector;

    private Waveform(
            double[] times,
            double[] values,
            boolean rho,
            OptionalDouble riseTime,
            @Nullable Waveform reference,
            Termination reflector) {
        this.times = times;
        this.values = values;
        this.rho = rho;
        this.riseTime = riseTime;
        this.reference = reference;
        this.reflector = reflector;
    }

    /**
     * {@return a record in volts, or in any unit that is proportional to the wave} It must hold its incident step, or
     * be given a {@linkplain #withReference reference}. Its scale and its offset do not matter.
     *
     * @param times at least {@link #MIN_SAMPLES}, in ascending order; a time may repeat
     * @param volts the value at each
     * @throws IllegalArgumentException if the lengths differ, a number is not finite, or the times run backwards
     */
    public static Waveform ofVolts(double[] times, double[] volts) {
        return of(times, volts.clone(), false);
    }

    /**
     * {@return a step response that is already the reflection ρ} It need not hold the incident step, which rises from
     * −1 to 0.
     *
     * @param times at least {@link #MIN_SAMPLES}, in ascending order; a time may repeat
     * @param rho the value at each
     * @throws IllegalArgumentException if the lengths differ, a number is not finite, or the times run backwards
     */
    public static Waveform ofRho(double[] times, double[] rho) {
        return of(times, rho.clone(), true);
    }

    /**
     * {@return a step response that an instrument has shown as an impedance Z} It is kept as ρ = (Z − Z₀)/(Z + Z₀), so
     * give the inversion the same reference impedance.
     *
     * @param times at least {@link #MIN_SAMPLES}, in ascending order; a time may repeat
     * @param ohms the value at each; an infinite one is an open
     * @param referenceImpedance the instrument's Z₀
     * @throws IllegalArgumentException if the lengths differ, a value gives no finite ρ, or the times run backwards
     */
    public static Waveform ofOhms(double[] times, double[] ohms, double referenceImpedance) {
        Require.positive("the reference impedance", referenceImpedance);
        return of(
                times,
                Arrays.stream(ohms)
                        .map(z -> 1 - 2 * referenceImpedance / (z + referenceImpedance))
                        .toArray(),
                true);
    }

    private static Waveform of(double[] given, double[] values, boolean rho) {
        double[] times = Require.finite("times", given.clone());
        Require.length("values (one for each time)", values.length, times.length);
        Require.atLeast("the number of samples", times.length, MIN_SAMPLES);
        for (int n = 1; n < times.length; n++) {
            if (times[n] < times[n - 1]) {
                throw new IllegalArgumentException(
                        "times must ascend, but times[" + n + "] = " + times[n] + " follows " + times[n - 1]);
            }
        }
        Require.positive("the record's duration", times[times.length - 1] - times[0]);
        return new Waveform(
                times, Require.finite("values", values), rho, OptionalDouble.empty(), null, Termination.OPEN);
    }

    /**
     * {@return the same record, made by a step with the given rise time} It is used only where neither the record nor a
     * reference holds the step itself, in place of an estimate from the sharpest echo.
     *
     * @param riseTime from 10% to 90%, as a reflectometer's is quoted
     * @throws IllegalArgumentException if it is not positive
     */
    public Waveform withRiseTime(double riseTime) {
        OptionalDouble given = OptionalDouble.of(Require.positive("the rise time", riseTime));
        return new Waveform(times, values, rho, given, reference, reflector);
    }

    /**
     * {@return the same record, with one of a total reflection to divide it by} Time zero is then the reflector's
     * place.
     *
     * @param reference a record made with the same settings and on the same time axis
     * @param reflector {@link Termination#OPEN} if it returns the wave upright, as a hard mirror does with pressure;
     *     {@link Termination#SHORT} if upside down, as a metal mirror does with an electric field
     * @throws IllegalArgumentException if the reflector is neither, or only one of the records is in volts
     */
    public Waveform withReference(Waveform reference, Termination reflector) {
        if (!reflector.equals(Termination.OPEN) && !reflector.equals(Termination.SHORT)) {
            throw new IllegalArgumentException("the reflector must be an open or a short, not " + reflector);
        }
        if (reference.rho != rho) {
            throw new IllegalArgumentException("the " + (rho ? "reference" : "record") + " is in volts and the "
                    + (rho ? "record" : "reference") + " is not; save both in the same unit");
        }
        return new Waveform(times, values, rho, riseTime, reference, reflector);
    }

    /** {@return the number of samples} */
    public int size() {
        return times.length;
    }

    /** {@return the two-way time of each sample} */
    public double[] times() {
        return times.clone();
    }

    /** {@return the samples, as ρ or in volts} */
    public double[] values() {
        return values.clone();
    }

    /** {@return whether the values are the reflection ρ, and not volts} */
    public boolean isRho() {
        return rho;
    }

    /** {@return the step's rise time, if it was given} */
    public OptionalDouble riseTime() {
        return riseTime;
    }

    /** {@return the record of a total reflection, if one was given} */
    public Optional<Waveform> reference() {
        return Optional.ofNullable(reference);
    }

    /** {@return what the {@link #reference} is a record of; an open if there is none} */
    public Termination reflector() {
        return reflector;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Waveform that
                && rho == that.rho
                && Arrays.equals(times, that.times)
                && Arrays.equals(values, that.values)
                && riseTime.equals(that.riseTime)
                && Objects.equals(reference, that.reference)
                && reflector.equals(that.reflector);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(times), Arrays.hashCode(values), rho, riseTime, reference, reflector);
    }

    @Override
    public String toString() {
        return "Waveform[" + size() + (rho ? " samples of rho, " : " samples in volts, ") + times[0] + " to "
                + times[times.length - 1] + "]";
    }
}

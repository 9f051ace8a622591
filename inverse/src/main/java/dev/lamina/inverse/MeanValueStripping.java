package dev.lamina.inverse;

import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.core.internal.Require;
import dev.lamina.inverse.internal.numeric.Interrupts;
import dev.lamina.inverse.internal.peel.FirstEcho;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The construction in the paper's §3.2: layers of any thickness, stripped one at a time by mean values over a wide
 * band.
 *
 * <p>The least λ at which the mean of R(ω)·e<sup>−iλω</sup> is not zero is 2Δ₁, and that mean is r₁. Inverting the
 * first layer's disk automorphism then leaves the reflection of the rest. The means are weighted by cos⁴ across the
 * band, so that the error falls as the fifth power of the bandwidth, where a plain mean gives the first.
 *
 * <p>A layer is resolved if its one-way time exceeds about 3π / bandwidth, and the medium must stop ringing within a
 * round trip of 2π / step. The result has no error bars: {@link LayerInversion} needs far less band, and has them.
 * O(N log N) for each interface. Instances are immutable and thread-safe.
 */
public final class MeanValueStripping {
    /** Errors grow with each interface, so a stripping that goes on this long is stripping its own errors. */
    private static final int MAX_INTERFACES = 1000;
    /** With fewer, the main lobes of a few echoes fill the record. */
    private static final int MIN_POINTS = 32;

    private final double source;
    private final double sourceSpeed;
    private final double threshold;

    private MeanValueStripping(double source, double sourceSpeed, double threshold) {
        this.source = source;
        this.sourceSpeed = sourceSpeed;
        this.threshold = threshold;
    }

    /** {@return a stripping with a source of speed 1 at x = 0, and a threshold of 0.02} */
    public static MeanValueStripping create() {
        return new MeanValueStripping(0, 1, 0.02);
    }

    /**
     * {@return a copy with the source at the given position}
     *
     * @param source x₀
     * @throws IllegalArgumentException if it is not finite
     */
    public MeanValueStripping withSource(double source) {
        return new MeanValueStripping(Require.finite("the source position", source), sourceSpeed, threshold);
    }

    /**
     * {@return a copy with the given speed at the source}
     *
     * @param sourceSpeed c₀
     * @throws IllegalArgumentException if it is not positive
     */
    public MeanValueStripping withSourceSpeed(double sourceSpeed) {
        return new MeanValueStripping(source, Require.positive("the source speed", sourceSpeed), threshold);
    }

    /**
     * {@return a copy that takes any smaller mean for zero} Means within the noise are taken for zero in any case.
     *
     * @param threshold the least |r| that counts as an interface
     * @throws IllegalArgumentException if it is not positive
     */
    public MeanValueStripping withThreshold(double threshold) {
        return new MeanValueStripping(source, sourceSpeed, Require.positive("the threshold", threshold));
    }

    /**
     * {@return the medium, stripped until no mean passes the threshold}
     *
     * @param reflection R(ω) on a uniform grid of at least 32 points
     * @throws RefusalException if the grid is not such, or the band is too narrow or too coarsely stepped for
     *     the stripping to end in the zero function
     */
    public LayeredMedium invert(Spectrum reflection) {
        if (!reflection.grid().isUniform() || reflection.size() < MIN_POINTS) {
            throw new RefusalException(
                    reflection.grid().isUniform()
                            ? RefusalException.Kind.TOO_FEW_POINTS
                            : RefusalException.Kind.UNEVEN_SWEEP,
                    "mean values need a uniform grid of at least " + MIN_POINTS + " frequencies");
        }
        double[] re = reflection.real();
        double[] im = reflection.imaginary();
        List<FirstEcho> echoes = new ArrayList<>();
        Optional<FirstEcho> next = FirstEcho.find(reflection.grid(), re, im, threshold);
        while (next.isPresent()) {
            FirstEcho echo = next.get();
            if (!(Math.abs(echo.amplitude()) < 1) || echoes.size() == MAX_INTERFACES) {
                throw new RefusalException(
                        RefusalException.Kind.UNRESOLVED,
                        "the stripping has not ended after " + echoes.size()
                                + " interfaces: the band is too narrow, or the data are not the reflection of a few"
                                + " layers");
            }
            Interrupts.check();
            echoes.add(echo);
            strip(reflection, echo, re, im);
            next = FirstEcho.find(reflection.grid(), re, im, threshold);
        }
        return LayeredMedium.ofReflectivities(
                source,
                sourceSpeed,
                echoes.stream().mapToDouble(FirstEcho::amplitude).toArray(),
                echoes.stream().mapToDouble(echo -> echo.delay() / 2).toArray());
    }

    /** Replaces R by (v − r) / (1 − r·v), with v = R·e^(−2iωΔ). */
    private static void strip(Spectrum reflection, FirstEcho echo, double[] re, double[] im) {
        double r = echo.amplitude();
        for (int k = 0; k < re.length; k++) {
            double phase = echo.delay() * reflection.grid().omega(k);
            double x = re[k] * Math.cos(phase) + im[k] * Math.sin(phase);
            double y = im[k] * Math.cos(phase) - re[k] * Math.sin(phase);
            double norm = (1 - r * x) * (1 - r * x) + r * r * y * y;
            re[k] = ((x - r) * (1 - r * x) - r * y * y) / norm;
            im[k] = y * (1 - r * r) / norm;
        }
    }
}

package dev.lamina.forward;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.forward.internal.Stack;
import dev.lamina.forward.internal.Transfer;
import dev.lamina.forward.internal.chain.Streaming;
import java.util.List;

/**
 * The reflection and transmission of a layered medium. They conserve energy: |R|² + (c₀/cₙ)·|T|² = 1.
 *
 * <p>A phase 2ωt carries a rounding error near 2ωt·ε, which sets the accuracy at high frequencies. Neither the number
 * of layers nor their contrast can cause an overflow.
 */
public final class Scattering {
    private Scattering() {}

    /**
     * {@return R(ω) = φ₁ ∘ … ∘ φₙ(0), the wave coming back to the source over the wave leaving it} Here φⱼ(v) =
     * e<sup>2iωΔⱼ</sup>·(v + rⱼ) / (1 + rⱼ·v).
     *
     * <p>n layers at N frequencies take at most O(nN) time, and O(n + N) memory. With M the total travel time times
     * the width of the band, a large job on any grid takes about O(n + M log n + kN) at no cost in accuracy: k
     * is 1 for a weak medium and about 3·ln Σr² for a strong one.
     *
     * @param medium the medium
     * @param source x₀, at or before the first jump
     * @param grid the angular frequencies
     * @throws IllegalArgumentException if the source lies beyond the first jump, or a phase 2ωΔ overflows
     */
    public static Spectrum reflection(LayeredMedium medium, double source, FrequencyGrid grid) {
        double[] re = new double[grid.size()];
        double[] im = new double[grid.size()];
        Stack.reflection(medium, source, grid, re, im);
        return Spectrum.of(grid, re, im);
    }

    /**
     * {@return T(ω), the wave leaving the last jump over the wave leaving the source} It is 1 for a uniform medium,
     * and rounds to zero where a thick stack lets less than the smallest double through. O(nN) time.
     *
     * @param medium the medium
     * @param source x₀, at or before the first jump
     * @param grid the angular frequencies
     * @throws IllegalArgumentException if the source lies beyond the first jump, or a phase 2ωΔ overflows
     */
    public static Spectrum transmission(LayeredMedium medium, double source, FrequencyGrid grid) {
        double[] re = new double[grid.size()];
        double[] im = new double[grid.size()];
        Transfer.of(medium, source).wave(medium.interfaceCount(), 0, grid, re, im);
        return Spectrum.of(grid, re, im);
    }

    /**
     * {@return the reflection at a cascade's port} A two-port's is S11. n elements at N frequencies take O(nN) time
     * and O(n + N) memory. Lossless lines that end in a resistor are as fast as a layered medium.
     *
     * @param cascade the lines, lumps and termination
     * @param grid the angular frequencies
     */
    public static Spectrum reflection(Cascade cascade, FrequencyGrid grid) {
        return Streaming.reflection(cascade, grid);
    }

    /**
     * {@return the S parameters of a cascade with two ports} It is reciprocal, so S12 is S21.
     *
     * @param cascade the lines and lumps
     * @param grid the angular frequencies
     * @throws IllegalArgumentException if the cascade has a termination
     */
    public static TwoPort twoPort(Cascade cascade, FrequencyGrid grid) {
        if (cascade.termination().isPresent()) {
            throw new IllegalArgumentException("a cascade with a termination has no second port");
        }
        List<Spectrum> parameters = Streaming.twoPort(cascade, grid);
        return TwoPort.of(parameters.get(0), parameters.get(1), parameters.get(1), parameters.get(2));
    }
}

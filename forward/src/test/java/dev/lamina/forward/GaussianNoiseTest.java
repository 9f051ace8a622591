package dev.lamina.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GaussianNoiseTest {
    private static final int COUNT = 40_000;

    /** Four standard errors of a mean of unit variance. */
    private static final double CHANCE = 4 / Math.sqrt(COUNT);

    @Test
    void noiseIsCircularGaussianAtTheLevelAskedFor() {
        Spectrum noisy = GaussianNoise.add(constant(COUNT, 1e200), 0.1, 7);
        double sigma = 0.1e200 / Math.sqrt(2);
        double[] re = Arrays.stream(noisy.real()).map(x -> (x - 1e200) / sigma).toArray();
        double[] im = Arrays.stream(noisy.imaginary()).map(x -> x / sigma).toArray();
        assertThat(Arrays.stream(re).sum() / COUNT).isCloseTo(0, within(CHANCE));
        assertThat(meanProduct(re, re)).isCloseTo(1, within(Math.sqrt(2) * CHANCE));
        assertThat(meanProduct(im, im)).isCloseTo(1, within(Math.sqrt(2) * CHANCE));
        assertThat(meanProduct(re, im)).isCloseTo(0, within(CHANCE));
        assertThat(Arrays.stream(im).map(x -> x * x * x * x).sum() / COUNT).isCloseTo(3, within(10 * CHANCE));
        assertThat(noisy.noise()).isEqualTo(Noise.unknown());
    }

    @Test
    void neighbouringSeedsAreIndependent() {
        double[] first = IntStream.range(0, COUNT + 1)
                .mapToDouble(seed ->
                        GaussianNoise.add(constant(1, 1), Math.sqrt(2), seed).imaginary()[0])
                .toArray();
        assertThat(meanProduct(first, first)).isCloseTo(1, within(Math.sqrt(2) * CHANCE));
        assertThat(meanProduct(first, Arrays.copyOfRange(first, 1, COUNT + 1))).isCloseTo(0, within(CHANCE));
    }

    /** Seed 0 hashes to 0, from which SplitMix64's published sequence starts with these two numbers. */
    @Test
    void theSequenceIsFixed() {
        double radius = Math.sqrt(-StrictMath.log(1 - (0xe220a8397b1dcdafL >>> 11) * 0x1p-53));
        double angle = 2 * Math.PI * ((0x6e789e6aa1b965f4L >>> 11) * 0x1p-53);
        assertThat(GaussianNoise.add(constant(1, 1), 1, 0).imaginary()[0]).isEqualTo(radius * StrictMath.sin(angle));
    }

    @Test
    void aLevelOfZeroAddsNothingAndANegativeOneIsRefused() {
        assertThat(GaussianNoise.add(constant(3, 2), 0, 1)).isEqualTo(constant(3, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> GaussianNoise.add(constant(3, 2), -0.1, 1));
    }

    private static Spectrum constant(int count, double value) {
        double[] re = new double[count];
        Arrays.fill(re, value);
        return Spectrum.of(FrequencyGrid.uniform(1, 1, count), re, new double[count]);
    }

    private static double meanProduct(double[] a, double[] b) {
        return IntStream.range(0, COUNT).mapToDouble(k -> a[k] * b[k]).sum() / COUNT;
    }
}

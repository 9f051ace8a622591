package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lamina.core.Spectrum;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

class BatchTest {
    @Test
    void aBatchGivesWhatSingleCallsGive() {
        List<Spectrum> spectra = IntStream.range(0, 300)
                .mapToObj(i -> Media.overPeriod(Media.random(6, 0.1, i), i < 200 ? 256 : 250))
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try {
            List<Reconstruction> found = Media.band().invertAll(spectra, pool);
            assertThat(found).hasSize(300);
            for (int i = 0; i < 300; i++) {
                assertThat(found.get(i).speeds())
                        .isEqualTo(Media.band().invert(spectra.get(i)).speeds());
                assertThat(Media.worstError(found.get(i), Media.random(6, 0.1, i)))
                        .isLessThan(1e-12);
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void aBadSpectrumIsNamed() {
        Spectrum good = Media.overPeriod(Media.random(6, 0.1, 1), 64);
        Spectrum bad = Media.of(good.grid(), omega -> Complex.ofCartesian(-20, 90));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Media.band().invertAll(List.of(good, bad)))
                .withMessageStartingWith("spectrum 1:");
    }
}

package dev.lamina.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmoothMediumTest {
    private static final FrequencyGrid GRID = FrequencyGrid.of(-3, 0, 0.1, 1, 4, 25, 60);

    /** c = 1 + 2x on 0 … 3, which is c = e^(2t) up to this time. */
    private static final double RAMP_TIME = Math.log(7) / 2;

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-8, 1e-12})
    void aRampMatchesItsClosedFormAlongXAndAlongTime(double tolerance) {
        for (SmoothMedium ramp : new SmoothMedium[] {
            SmoothMedium.ofPosition(x -> 1 + 2 * x, 0, 3), SmoothMedium.ofTravelTime(t -> Math.exp(2 * t), RAMP_TIME)
        }) {
            SmoothMedium medium = ramp.withTolerance(tolerance);
            assertThat(Oracle.largestError(medium.reflection(GRID), SmoothMediumTest::rampReflection))
                    .isLessThan(tolerance);
            assertThat(Oracle.largestError(medium.transmission(GRID), SmoothMediumTest::rampTransmission))
                    .isLessThan(Math.sqrt(7) * tolerance);
        }
    }

    /** Epstein's layer, with 1/c² a logistic curve, has |R| = sinh π(κ₀ − κ₁) / sinh π(κ₀ + κ₁). */
    @Test
    void epsteinsLayerMatchesItsClosedForm() {
        FrequencyGrid grid = FrequencyGrid.uniform(0.05, 0.05, 60);
        Spectrum r = SmoothMedium.ofPosition(x -> 1 / Math.sqrt(1 - 0.75 / (1 + Math.exp(-x))), -36, 36)
                .withTolerance(1e-11)
                .reflection(grid);
        for (int k = 0; k < grid.size(); k++) {
            double x = Math.PI * grid.omega(k);
            assertThat(r.get(k).abs()).isCloseTo(Math.sinh(0.5 * x) / Math.sinh(1.5 * x), within(1e-11));
        }
    }

    @Test
    void kinksAndJumpsAreFound() {
        SmoothMedium delayed = SmoothMedium.ofPosition(x -> 1 + 2 * Math.max(0, Math.min(3, x)), -0.7, 4.1);
        assertThat(Oracle.largestError(
                        delayed.withTolerance(1e-10).reflection(GRID),
                        omega -> rampReflection(omega).multiply(Complex.ofCis(1.4 * omega))))
                .isLessThan(1e-10);
        LayeredMedium steps = LayeredMedium.of(new double[] {0.3, 1.234}, new double[] {1, 30, 0.7});
        assertThat(Oracle.largestError(
                        SmoothMedium.ofPosition(steps::speedAt, 0, 2).reflection(GRID),
                        omega -> Oracle.reflection(steps.reflectivities(), steps.travelTimes(0), omega)))
                .isLessThan(1e-8);
    }

    @Test
    void badFunctionsAndHopelessRequestsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SmoothMedium.ofTravelTime(t -> t < 0.5 ? 1 : Double.NaN, 1)
                        .reflection(GRID))
                .withMessageContaining("the speed at 0.5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SmoothMedium.ofTravelTime(t -> 1 + t, 1).reflection(FrequencyGrid.of(1e12)))
                .withMessageContaining("not reached");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SmoothMedium.ofTravelTime(t -> 1, 1).withTolerance(0));
        assertThatIllegalArgumentException().isThrownBy(() -> SmoothMedium.ofPosition(x -> 1, 1, 1));
    }

    /** With μ = √(ω² − 1) and S = sin(μτ)/μ, R = S / (cos μτ − iωS). */
    private static Complex rampReflection(double omega) {
        return rampSine(omega).divide(rampDenominator(omega));
    }

    private static Complex rampTransmission(double omega) {
        return Complex.ofCartesian(Math.sqrt(7), 0).divide(rampDenominator(omega));
    }

    private static Complex rampDenominator(double omega) {
        return mu(omega).multiply(RAMP_TIME).cos().subtract(rampSine(omega).multiplyImaginary(omega));
    }

    private static Complex rampSine(double omega) {
        Complex mu = mu(omega);
        return mu.abs() == 0
                ? Complex.ofCartesian(RAMP_TIME, 0)
                : mu.multiply(RAMP_TIME).sin().divide(mu);
    }

    private static Complex mu(double omega) {
        return Complex.ofCartesian(omega * omega - 1, 0).sqrt();
    }
}

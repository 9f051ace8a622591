package dev.lamina.forward;

import dev.lamina.core.ComplexVector;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.forward.internal.Phases;
import dev.lamina.forward.internal.chain.LayerDerivatives;
import java.util.Arrays;

/**
 * The derivatives of a medium's reflection R(ω) by each interface's strength atanh rⱼ = ½·ln(cⱼ / cⱼ₋₁) and by each
 * layer's one-way travel time Δⱼ. They are exact, each being a product of fields at one interface.
 *
 * <p>Interfaces are indexed from zero, as in {@link LayeredMedium}. Instances are immutable and thread-safe.
 */
public final class Jacobian {
    private final ComplexVector[] byStrength;
    private final ComplexVector[] byTravelTime;

    private Jacobian(ComplexVector[] byStrength, ComplexVector[] byTravelTime) {
        this.byStrength = byStrength;
        this.byTravelTime = byTravelTime;
    }

    /**
     * {@return all 2n derivatives at N frequencies, in O(nN) time and memory}
     *
     * @param medium the medium
     * @param source x₀, at or before the first jump
     * @param grid the angular frequencies
     * @throws IllegalArgumentException if the source lies beyond the first jump, a phase 2ωΔ overflows, or a contrast
     *     is so great that its reflectivity rounds to ±1
     */
    public static Jacobian of(LayeredMedium medium, double source, FrequencyGrid grid) {
        double[] r = medium.reflectivities();
        double[] times = medium.travelTimes(source);
        double[] omegas = grid.omegas();
        int n = r.length;
        for (int j = 0; j < n; j++) {
            if (Math.abs(r[j]) == 1) {
                throw new IllegalArgumentException("the contrast at jump " + j + " is too great to differentiate");
            }
            Phases.requireFinite(grid, times[j]);
        }
        double[] ones = new double[omegas.length];
        Arrays.fill(ones, 1);
        LayerDerivatives derivatives = new LayerDerivatives(r, times, omegas);
        ComplexVector[] byStrength = new ComplexVector[n];
        ComplexVector[] byTravelTime = new ComplexVector[n];
        for (int j = 0; j < n; j++) {
            byStrength[j] = scaled(derivatives.byStrength[j], ones);
            byTravelTime[j] = scaled(derivatives.byPhase[j], omegas);
        }
        return new Jacobian(byStrength, byTravelTime);
    }

    private static ComplexVector scaled(double[] interleaved, double[] factors) {
        double[] re = new double[factors.length];
        double[] im = new double[factors.length];
        for (int k = 0; k < re.length; k++) {
            re[k] = factors[k] * interleaved[2 * k];
            im[k] = factors[k] * interleaved[2 * k + 1];
        }
        return ComplexVector.of(re, im);
    }

    /** {@return n, the number of interfaces} */
    public int interfaceCount() {
        return byStrength.length;
    }

    /**
     * {@return ∂R/∂(atanh rⱼ) at each frequency, with the other reflectivities and all travel times held}
     *
     * @param j the interface, from zero
     */
    public ComplexVector byStrength(int j) {
        return byStrength[j];
    }

    /**
     * {@return ∂R/∂Δⱼ at each frequency} Every deeper interface moves with this one.
     *
     * @param j the interface at the far side of the layer, from zero
     */
    public ComplexVector byTravelTime(int j) {
        return byTravelTime[j];
    }

    @Override
    public String toString() {
        return "Jacobian[" + interfaceCount() + " interfaces]";
    }
}

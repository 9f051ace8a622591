package dev.lamina.core;

import dev.lamina.core.internal.Light;
import dev.lamina.core.internal.Require;
import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * How a line or a pipe loses energy. With s = jω and ω₁ the reference frequency, a line of impedance Z has, for each
 * unit of one-way time, the series impedance Z·a(s) and the shunt admittance b(s)/Z:
 *
 * <pre>
 * a(s) = s + √((dc·ω₁)² + 2·skin²·ω₁·s)
 * b(s) = s·(s/ω₁)^(−2δ/π) / (1 + relaxation·s/ω₁) + conductance·ω₁ + √(2·thermal²·ω₁·s),   tan δ = tangent
 * </pre>
 *
 * <p>In a {@linkplain #withThermal pipe}, a(s) has one more term. The law is causal and passive.
 * Impedance then means √(L/C) and time means length·√(LC), with L the inductance
 * outside the conductors and C the capacitance at the reference frequency. Instances are immutable.
 */
public final class LossLaw {
    private static final LossLaw NONE = new LossLaw(1, 0, 0, 0, 0, Moisture.DRY, 0, 1);
    /** Real cables follow the law to a few per cent, so a table that misses it by this much has a mistake in it. */
    private static final double WORST_MISS = 0.2;

    private final double referenceHertz;
    private final double skin;
    private final double tangent;
    private final double dc;
    private final double thermal;
    private final Moisture moisture;
    private final double dispersion;
    private final double cornerHertz;

    private record Moisture(double conductance, double relaxation) {
        static final Moisture DRY = new Moisture(0, 0);
    }

    private LossLaw(
            double referenceHertz,
            double skin,
            double tangent,
            double dc,
            double thermal,
            Moisture moisture,
            double dispersion,
            double cornerHertz) {
        this.referenceHertz = Require.positive("the reference frequency", referenceHertz);
        this.skin = Require.notNegative("the skin loss", skin);
        this.tangent = Require.notNegative("the loss tangent", tangent);
        this.dc = Require.notNegative("the DC loss", dc);
        this.thermal = Require.notNegative("the thermal loss", thermal);
        this.moisture = moisture;
        this.dispersion = Require.notNegative("the dispersion", dispersion);
        this.cornerHertz = Require.positive("the corner frequency", cornerHertz);
    }

    /** {@return the law of a line with no loss} */
    public static LossLaw none() {
        return NONE;
    }

    /**
     * {@return the law of a line with a conductor and a dielectric}
     *
     * @param referenceHertz ω₁/2π, at which the other values hold
     * @param skin R/ωL of the skin effect
     * @param tangent tan δ of the dielectric; in rock, 1/Q
     * @param dc R/ωL of the DC resistance
     * @throws IllegalArgumentException if a value is negative or not finite, or the frequency is zero
     */
    public static LossLaw of(double referenceHertz, double skin, double tangent, double dc) {
        return new LossLaw(referenceHertz, skin, tangent, dc, 0, Moisture.DRY, 0, 1);
    }

    /**
     * {@return the law that best fits a data sheet's table of attenuation} One frequency is taken as skin effect
     * alone, and two add the dielectric. DC resistance is added only where three or more call for it.
     *
     * @param referenceHertz ω₁/2π of the law
     * @param velocityFactor the speed of the waves over that of light
     * @param hertz the table's frequencies, ascending
     * @param decibelsPerMetre the one-way attenuation at each
     * @throws IllegalArgumentException if a value is out of range, or the best law misses a row by more than a fifth
     */
    public static LossLaw ofAttenuation(
            double referenceHertz, double velocityFactor, double[] hertz, double[] decibelsPerMetre) {
        Require.length("attenuations (one for each frequency)", decibelsPerMetre.length, hertz.length);
        double[] omegas = new double[Require.atLeast("the number of frequencies", hertz.length, 1)];
        double[] nepers = new double[hertz.length];
        for (int k = 0; k < hertz.length; k++) {
            omegas[k] = 2 * Math.PI * Require.positive("a frequency", hertz[k]);
            nepers[k] = Require.positive("an attenuation", decibelsPerMetre[k])
                    * Math.log(10)
                    / 20
                    * Light.velocity(velocityFactor);
            if (k > 0 && hertz[k] <= hertz[k - 1]) {
                throw new IllegalArgumentException(
                        "the frequencies must ascend, but " + hertz[k] + " Hz follows " + hertz[k - 1] + " Hz");
            }
            if (nepers[k] > omegas[k]) {
                throw new IllegalArgumentException(decibelsPerMetre[k] + " dB/m at " + hertz[k]
                        + " Hz is too much for a wave to travel; are the units right?");
            }
        }
        double reference = 2 * Math.PI * Require.positive("the reference frequency", referenceHertz);
        DataSheet.Law law = (skin, tangent, dc) ->
                omega -> of(referenceHertz, skin, tangent, dc).wavenumber(omega).imag();
        DataSheet.Terms terms = new DataSheet(reference, omegas, nepers, law).fit();
        if (!(terms.miss() <= WORST_MISS)) {
            throw new IllegalArgumentException(
                    "no conductor and dielectric give these attenuations: the nearest law misses one by "
                            + Math.round(100 * terms.miss()) + "%");
        }
        return of(referenceHertz, terms.skin(), terms.tangent(), terms.dc());
    }

    /**
     * {@return the law of the air in a round pipe, which also loses heat to the wall} Unless that loss is zero, a(s)
     * also gains the steady resistance 1.5·skin²·ω₁ that the wall's curvature adds to its boundary layer.
     *
     * @param thermal G/ωC of that loss at the reference frequency; it falls as 1/√ω
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public LossLaw withThermal(double thermal) {
        return new LossLaw(referenceHertz, skin, tangent, dc, thermal, moisture, dispersion, cornerHertz);
    }

    /**
     * {@return a copy whose dielectric also conducts and relaxes, as water and wet soil do} The capacitance is then the
     * one before it relaxes, which is less by a share of relaxation² at the reference frequency.
     *
     * @param conductance G/ωC at the reference frequency, which is σ/ωε; it falls as 1/ω
     * @param relaxation ωτ at the reference frequency, for Debye's time τ; this loss tangent rises as ω
     * @throws IllegalArgumentException if a value is negative or not finite
     */
    public LossLaw withMoisture(double conductance, double relaxation) {
        Moisture wet = new Moisture(
                Require.notNegative("the conductance", conductance), Require.notNegative("the relaxation", relaxation));
        return new LossLaw(referenceHertz, skin, tangent, dc, thermal, wet, dispersion, cornerHertz);
    }

    /**
     * {@return a copy that slows with frequency, as microstrip does} The wavenumber is multiplied by 1 +
     * dispersion·(u(f) − u(f₁)), with u(f) = f²/(f² + corner²). This term describes the band that was measured, and is
     * not causal.
     *
     * @param dispersion the share by which the delay grows from zero to infinite frequency
     * @param cornerHertz the frequency at which half of that is reached
     * @throws IllegalArgumentException if a value is negative or not finite, or the frequency is zero
     */
    public LossLaw withDispersion(double dispersion, double cornerHertz) {
        return new LossLaw(
                referenceHertz, skin, tangent, dc, thermal, moisture, dispersion, dispersion == 0 ? 1 : cornerHertz);
    }

    /** {@return the frequency at which the law's values, and a line's impedance and time, hold} */
    public double referenceHertz() {
        return referenceHertz;
    }

    /** {@return R/ωL of the skin effect at the reference frequency} */
    public double skin() {
        return skin;
    }

    /** {@return the dielectric's loss tangent} */
    public double tangent() {
        return tangent;
    }

    /** {@return R/ωL of the DC resistance at the reference frequency} */
    public double dc() {
        return dc;
    }

    /** {@return G/ωC of a pipe's thermal loss at the reference frequency} */
    public double thermal() {
        return thermal;
    }

    /** {@return G/ωC of the dielectric's conduction at the reference frequency} */
    public double conductance() {
        return moisture.conductance;
    }

    /** {@return ωτ of the dielectric's Debye relaxation at the reference frequency} */
    public double relaxation() {
        return moisture.relaxation;
    }

    /** {@return the share by which the delay grows from zero to infinite frequency} */
    public double dispersion() {
        return dispersion;
    }

    /** {@return the frequency at which half of any {@link #dispersion} is reached} */
    public double cornerHertz() {
        return cornerHertz;
    }

    /** {@return whether a wave travels with no loss and no dispersion} */
    public boolean isLossless() {
        return skin == 0
                && tangent == 0
                && dc == 0
                && thermal == 0
                && conductance() == 0
                && relaxation() == 0
                && dispersion == 0;
    }

    /**
     * {@return k, such that a one-way time t multiplies a wave by e<sup>ikt</sup>} It is ω without loss. Re k/ω is the
     * phase delay, and Im k the attenuation in nepers, for each unit of time. It is i·conj √(ab).
     *
     * @param omega the angular frequency
     */
    public Complex wavenumber(double omega) {
        if (isLossless() || omega == 0) {
            return Complex.ofCartesian(omega, 0);
        }
        double size = Math.abs(omega);
        Complex ratio = series(size).multiply(shunt(size)).sqrt();
        double scale = size * (1 + dispersion * (rise(size / (2 * Math.PI)) - rise(referenceHertz)));
        return Complex.ofCartesian(Math.signum(omega) * scale * ratio.real(), -scale * ratio.imag());
    }

    /**
     * {@return the characteristic impedance over Z, for time dependence e<sup>−iωt</sup>} It is conj √(a/b), and at ω =
     * 0, where a conductor makes that infinite, it is 1.
     *
     * @param omega the angular frequency
     */
    public Complex impedanceFactor(double omega) {
        if (isLossless() || omega == 0) {
            return Complex.ONE;
        }
        Complex factor = series(Math.abs(omega)).divide(shunt(Math.abs(omega))).sqrt();
        return omega > 0 ? factor.conj() : factor;
    }

    /** a(s)/s. */
    private Complex series(double omega) {
        double x = 2 * Math.PI * referenceHertz / omega;
        Complex resistance =
                Complex.ofCartesian(dc * x * dc * x, 2 * skin * skin * x).sqrt();
        double curvature = thermal == 0 ? 0 : 1.5 * skin * skin * x;
        return Complex.ofCartesian(1 + resistance.imag(), -resistance.real() - curvature);
    }

    /** b(s)/s. */
    private Complex shunt(double omega) {
        double x = 2 * Math.PI * referenceHertz / omega;
        double angle = Math.atan(tangent);
        double wall = thermal * Math.sqrt(x);
        double size = Math.pow(x, 2 * angle / Math.PI) / Math.sqrt(1 + tangent * tangent);
        return Complex.ofCartesian(size, -size * tangent)
                .divide(Complex.ofCartesian(1, relaxation() / x))
                .add(Complex.ofCartesian(wall, -wall - conductance() * x));
    }

    private double rise(double hertz) {
        return hertz * hertz / (hertz * hertz + cornerHertz * cornerHertz);
    }

    private double[] values() {
        return new double[] {
            referenceHertz, skin, tangent, dc, thermal, conductance(), relaxation(), dispersion, cornerHertz
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LossLaw that && Arrays.equals(values(), that.values());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values());
    }

    @Override
    public String toString() {
        return isLossless()
                ? "LossLaw[none]"
                : "LossLaw[at " + referenceHertz + " Hz: skin " + skin + ", tangent " + tangent + ", dc " + dc
                        + (thermal == 0 ? "" : ", thermal " + thermal)
                        + (conductance() == 0 ? "" : ", conductance " + conductance())
                        + (relaxation() == 0 ? "" : ", relaxation " + relaxation())
                        + (dispersion == 0 ? "]" : ", dispersion " + dispersion + " about " + cornerHertz + " Hz]");
    }
}

package dev.lamina.inverse.internal.result;

import dev.lamina.core.Cascade;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.error.Spread;
import dev.lamina.inverse.internal.peel.Profile;
import java.util.Arrays;

/**
 * Loss that a lossless peel may have read as impedance, since from one port no few sections explain the data.
 *
 * @param drift what it would add to ln Z by a one-way time of 1, and in proportion to √time; zero if nothing hints at
 *     its size
 */
public record UnknownLoss(double drift) {
    /**
     * From a poor fit with loss. Its law is bent to imitate a ramp, so all that it shows is how much an echo is
     * rounded. That is put down to the skin effect, which moves levels most: by 2·skin·√(ω₁t/π) at the time t.
     */
    public static UnknownLoss asIn(Cascade lossy) {
        double sum = 0;
        for (Cascade.Element element : lossy.elements()) {
            if (element instanceof Cascade.Line line && !line.loss().isLossless()) {
                double skin = line.loss().skin() + line.loss().tangent();
                sum += line.time() * 2 * skin * Math.sqrt(2 * line.loss().referenceHertz());
            }
        }
        return new UnknownLoss(sum > 0 ? sum / lossy.travelTime() : 0);
    }

    Spread spread(Profile profile) {
        double[] variance = new double[profile.reflectivities().length];
        Arrays.setAll(variance, j -> drift * drift * Math.max(0, profile.cells().time(j + 1)));
        return new Spread(Limit.LOSS, variance);
    }

    Finding finding() {
        return Finding.of(
                Finding.Kind.LOSS_OR_TAPER,
                "No few sections explain these data, so one port cannot tell loss from a gradual change of impedance."
                        + " The profile assumes no loss, and sigma "
                        + (drift > 0 ? "allows for as much as the echoes hint at." : "leaves it out.")
                        + " A second port, an open end or a stated loss would settle it.");
    }
}

package dev.lamina.inverse.internal.guided;

import dev.lamina.core.Cascade;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.RandomSigns;
import dev.lamina.opuc.Schur;
import java.util.Arrays;

/**
 * The lossless impulse response α behind one port: that of a cascade's {@link Twin}, plus what the {@link Spiral} makes
 * of the difference between the data and the cascade. So a right cascade comes back without ripple, a wrong step in it
 * is cancelled by the data, and an empty one leaves the data to speak alone.
 */
final class PortResponse {
    private final Samples residual;
    private final Spiral spiral;
    private final double[] twin;
    private final double[] model;
    private final int fade;
    private final int silent;

    /**
     * @param cascade as the port sees it
     * @param fade over how many of the first cells the residual is faded in. Unlike a sharp start, that leaves no
     *     offset from the ripple that it cuts off.
     */
    PortResponse(Port port, Cascade cascade, Twin lossless, RowGrid cells, int fade) {
        double[] omega = port.data().omega();
        residual = new CascadeResidual(cascade, omega).of(port.data());
        silent = port.silent();
        RowGrid longer = new RowGrid(cells.start(-silent), cells.width(), cells.count() + silent);
        spiral = new Spiral(
                longer, new LossPath(cascade, omega, lossless::clock), port.passband(), omega, port.coverage());
        twin = Logs.reflectivities(lossless.logs(cells));
        model = Schur.coefficients(twin, cells.count());
        this.fade = fade;
    }

    double[] alpha() {
        return plusModel(spiral.coefficients(weighted(false))[0]);
    }

    /** The same, carried on to so many lags by the twin's own ringing. */
    double[] alpha(int lags) {
        double[] longer = Schur.coefficients(twin, Math.max(lags, model.length));
        System.arraycopy(alpha(), 0, longer, 0, model.length);
        return longer;
    }

    /** The same with a Hann window on the residual. It differs by about as much as the band's edge rings. */
    double[] softened() {
        return plusModel(spiral.coefficients(weighted(true))[0]);
    }

    /** What lies before time zero beside the baseline, moved into the rows: a sample of ringing that has wrapped. */
    double[] wrapped() {
        double[] early = Arrays.copyOf(spiral.coefficients(weighted(false))[0], silent);
        double[] rest = Baseline.detrend(early, silent);
        return Arrays.copyOf(rest, model.length);
    }

    /** Two errors in α that the noise could have made. */
    double[][] noise(int draw) {
        double[] values = new double[2 * residual.size()];
        for (int k = 0; k < residual.size(); k++) {
            values[2 * k] = RandomSigns.sign(draw, k) * Math.sqrt(residual.variance()[k]);
        }
        return Arrays.stream(spiral.coefficients(values)).map(this::levelled).toArray(double[][]::new);
    }

    private double[] weighted(boolean soft) {
        double[] omega = residual.omega();
        double[] values = new double[2 * omega.length];
        for (int k = 0; k < omega.length; k++) {
            double weight = soft ? (1 + Math.cos(Math.PI * omega[k] / omega[omega.length - 1])) / 2 : 1;
            values[2 * k] = weight * residual.re()[k];
            values[2 * k + 1] = weight * residual.im()[k];
        }
        return values;
    }

    private double[] plusModel(double[] coefficients) {
        double[] change = levelled(coefficients);
        Arrays.setAll(change, j -> change[j] + model[j]);
        return change;
    }

    private double[] levelled(double[] coefficients) {
        double[] values = Baseline.remove(coefficients, silent);
        for (int j = 0; j < Math.min(fade, values.length); j++) {
            values[j] *= Math.pow(Math.sin(Math.PI / 2 * (j + 1) / (fade + 1)), 2);
        }
        return values;
    }
}

package dev.lamina.inverse.internal.error;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.peel.Profile;
import dev.lamina.inverse.internal.peel.TotalReflection;
import dev.lamina.inverse.internal.response.Cells;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A profile's error bars, and how far it can be believed.
 *
 * @param rows the number of trusted rows
 * @param time where the limit lies
 * @param largest for each cause that is the main error in some trusted row, the largest relative σ that it gives
 */
@SuppressWarnings("ArrayRecordComponent")
public record Trust(double[] sigmas, int rows, Limit limit, double time, Map<Limit, Double> largest) {
    /** Beyond this σ of ln c, errors stop being near Gaussian. */
    public static final double MAX_SIGMA = 0.2;

    /** Errors other than noise are known less well, and are allowed less. */
    private static final double MAX_SYSTEMATIC = 0.02;
    /** In resolutions: errors grow fast this far in front of an open, so a limit met there is the open's doing. */
    private static final double SLOPE = 5;

    /**
     * Trust that ends where the errors grow too large. A spread whose cause is {@link Limit#RESOLUTION} comes and goes
     * with the edges, so it adds to σ and ends nothing.
     *
     * @param inFront the rows in front of any open or short, which alone count towards {@code largest}
     */
    public static Trust of(Profile profile, List<Spread> spreads, int inFront) {
        double[] speeds = profile.speeds();
        double[] sigmas = new double[speeds.length];
        List<Limit> causes = spreads.stream().map(Spread::cause).distinct().toList();
        double[][] byCause = new double[causes.size()][speeds.length];
        for (Spread spread : spreads) {
            double[] sum = byCause[causes.indexOf(spread.cause())];
            for (int j = 1; j < speeds.length; j++) {
                sum[j] += spread.at(j - 1);
            }
        }
        int local = causes.indexOf(Limit.RESOLUTION);
        double[] largest = new double[causes.size()];
        int rows = speeds.length;
        Limit limit = Limit.NONE;
        for (int j = 1; j < speeds.length; j++) {
            double total = 0;
            int main = -1;
            for (int c = 0; c < byCause.length; c++) {
                total += c == local ? 0 : byCause[c][j];
                main = c != local && (main < 0 || byCause[c][j] > byCause[main][j]) ? c : main;
            }
            // A speed is never known better than it is rounded.
            sigmas[j] = speeds[j] * Math.max(Math.sqrt(total + (local < 0 ? 0 : byCause[local][j])), Math.ulp(1.0));
            if (limit == Limit.NONE && main >= 0) {
                largest[main] = Math.max(largest[main], j < inFront ? byCause[main][j] : 0);
                Limit cause = causes.get(main);
                boolean statistical = cause == Limit.NOISE || cause == Limit.GAP || cause == Limit.LOSS;
                double allowed = statistical ? MAX_SIGMA : MAX_SYSTEMATIC;
                if (total > allowed * allowed) {
                    rows = j;
                    limit = cause;
                }
            }
        }
        Map<Limit, Double> worst = new EnumMap<>(Limit.class);
        causes.forEach(cause -> worst.put(cause, Math.sqrt(largest[causes.indexOf(cause)])));
        return new Trust(sigmas, rows, limit, profile.cells().time(rows), worst);
    }

    /** The largest relative σ that a cause gives in a trusted row where it is the main error. */
    public double largest(Limit cause) {
        return largest.getOrDefault(cause, 0.0);
    }

    /** Trust that ends at the given row, unless it has ended already. */
    public Trust endingAt(int row, Limit reason, Cells cells) {
        return row < rows ? new Trust(sigmas, row, reason, cells.time(row), largest) : this;
    }

    /** The same rows, ending for another reason. */
    public Trust because(Limit reason) {
        return new Trust(sigmas, rows, reason, time, largest);
    }

    /** Trust that ends in front of an open or a short, unless it has ended well before. */
    public Trust endedBy(TotalReflection end, Cells cells) {
        return rows < end.row() - SLOPE * cells.blur()
                ? this
                : new Trust(sigmas, Math.min(rows, end.row()), end.kind(), end.time(), largest);
    }
}

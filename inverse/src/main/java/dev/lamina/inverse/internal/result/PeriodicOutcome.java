package dev.lamina.inverse.internal.result;

import dev.lamina.inverse.Finding;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.Section;
import dev.lamina.inverse.internal.data.Passivity;
import dev.lamina.inverse.internal.error.Spread;
import dev.lamina.inverse.internal.error.Trust;
import dev.lamina.inverse.internal.peel.Peel;
import dev.lamina.inverse.internal.peel.TotalReflection;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The outcome for a medium on the grid, where a cell is exact and one reflectivity can be an open. */
public final class PeriodicOutcome extends LosslessOutcome {
    /** A total reflection is named only if the row in front of it is known to this relative σ. */
    private static final double KNOWN = Trust.MAX_SIGMA / 4;
    /** Aliasing of a smaller relative σ is no worse than the rounding of a long profile. */
    private static final double ALIASED = 1e-11;

    public PeriodicOutcome(Peeled peeled) {
        super(peeled);
    }

    @Override
    Trust assess(List<Spread> spreads) {
        Trust trust = Trust.of(profile(), spreads, Integer.MAX_VALUE);
        double[] r = profile().reflectivities();
        if (trust.limit() != Limit.NONE) {
            return trust.limit() == Limit.ALIASING ? trust : nameEnd(trust, r[trust.rows() - 1]);
        }
        if (!endsEarly()) {
            return trust;
        }
        return nameEnd(trust.because(Limit.BREAKDOWN), solution.brokeDown() ? Peel.failing(response.alpha(), r) : 0);
    }

    /** Trust that ends at a total reflection is named for it. */
    private Trust nameEnd(Trust trust, double reflectivity) {
        int row = trust.rows() - 1;
        boolean total = TotalReflection.isTotal(reflectivity) && Math.abs(reflectivity) < Passivity.ORDINARY;
        return total && trust.sigmas()[row] <= KNOWN * profile().speeds()[row]
                ? trust.because(reflectivity > 0 ? Limit.OPEN : Limit.SHORT)
                : trust;
    }

    @Override
    List<Finding> diagnose() {
        List<Finding> findings = new ArrayList<>();
        if (trust().largest(Limit.ALIASING) > ALIASED) {
            findings.add(aliased(method() == Method.RATIONAL ? "" : ", as the rational method can where noise is low"));
        }
        if (response.errors().has(Limit.OFF_GRID)) {
            findings.add(Finding.of(
                    Finding.Kind.OFF_GRID,
                    "The data are not periodic with this period, so the medium does not lie on its grid, and the"
                            + " profile only approximates it. Check the period, give none, or fit layers."));
        }
        return findings;
    }

    @Override
    public List<Section> sections() {
        return Sections.exact(profile(), trust());
    }

    @Override
    public OptionalDouble period() {
        return OptionalDouble.of(Math.PI / response.cells().cell());
    }
}

package dev.lamina.inverse.internal.result;

import dev.lamina.inverse.Finding;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Section;
import dev.lamina.inverse.internal.error.Spread;
import dev.lamina.inverse.internal.error.TaperDependence;
import dev.lamina.inverse.internal.error.Trust;
import dev.lamina.inverse.internal.peel.TotalReflection;
import dev.lamina.inverse.internal.response.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The outcome for an arbitrary medium seen through a taper, where every edge is spread over several cells. */
public final class TaperedOutcome extends LosslessOutcome {
    /** A relative σ below this is lost in the taper's own ripple, and deserves no finding. */
    private static final double RIPPLE = 5e-3;
    /** Every sweep has some gap, so it takes this much to deserve one. */
    private static final double WIDE_GAP = 0.02;

    public TaperedOutcome(Peeled peeled) {
        super(peeled);
    }

    @Override
    Trust assess(List<Spread> spreads) {
        Cells cells = response.cells();
        double[] r = profile().reflectivities();
        Optional<TotalReflection> end =
                TotalReflection.find(cells, response.samples().re()[0], r, solution.brokeDown());
        Trust trust = Trust.of(profile(), spreads, end.map(TotalReflection::row).orElse(Integer.MAX_VALUE))
                .endingAt(TaperDependence.steadyRows(response, r), Limit.RESOLUTION, cells);
        if (trust.limit() == Limit.NONE && endsEarly()) {
            trust = trust.because(Limit.BREAKDOWN);
        }
        return end.isPresent() ? trust.endedBy(end.get(), cells) : trust;
    }

    @Override
    List<Finding> diagnose() {
        List<Finding> findings = new ArrayList<>();
        if (trust().largest(Limit.ALIASING) > RIPPLE) {
            findings.add(aliased(""));
        }
        if (response.errors().has(Limit.EARLY_ECHO)) {
            findings.add(Finding.of(
                    Finding.Kind.EARLY_ECHO,
                    "There is an echo before time zero, which shifts every level. The reference plane lies beyond an"
                            + " interface, as after too long a port extension, or a late echo has wrapped around."
                            + " Sigma allows for this."));
        } else if (trust().largest(Limit.GAP) > WIDE_GAP) {
            findings.add(Finding.of(
                    Finding.Kind.GAP,
                    "The sweep leaves out too many frequencies, below its start or between its points. Sigma allows"
                            + " for this. Fill them in, or fit layers."));
        }
        return findings;
    }

    @Override
    public List<Section> sections() {
        return Sections.blurred(profile(), trust());
    }

    @Override
    public OptionalDouble period() {
        return OptionalDouble.empty();
    }
}

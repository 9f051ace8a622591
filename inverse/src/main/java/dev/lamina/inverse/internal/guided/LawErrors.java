package dev.lamina.inverse.internal.guided;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The errors of a fitted law that its fit does not show. The high frequencies fix the fit, the low ones bend the
 * profile, and no real line follows one law exactly from the first to the second.
 */
final class LawErrors {
    /** The share by which the whole law may be off, as a Debye dielectric is from one of constant tan δ. */
    private static final double WHOLE = 0.05;

    /** The share by which one section's conductor differs from the mean, as its width and roughness do. */
    private static final double SECTION = 0.1;

    private LawErrors() {}

    /** Cascades that differ from a lossy one by one standard deviation of each such error. */
    static List<Cascade> of(Cascade cascade) {
        List<Cascade> others =
                new ArrayList<>(List.of(withLaws(cascade, i -> law -> scaled(law, 1 + WHOLE, 1 + WHOLE))));
        double[] times = cascade.elements().stream()
                .mapToDouble(part ->
                        part instanceof Cascade.Line line && !line.loss().isLossless() ? line.time() : 0)
                .toArray();
        double length =
                IntStream.range(0, times.length).mapToDouble(i -> times[i]).sum();
        // The first two cosines along the line keep the total, which was measured. Shorter waves cancel as they go.
        for (int wave = 1; wave <= 2 && length > 0; wave++) {
            double[] changes = new double[times.length];
            double angle = 0;
            for (int i = 0; i < times.length; i++) {
                double turn = Math.PI * wave * times[i] / length;
                changes[i] = turn > 0 ? SECTION * (Math.sin(angle + turn) - Math.sin(angle)) / turn : 0;
                angle += turn;
            }
            others.add(withLaws(cascade, i -> law -> i < changes.length ? scaled(law, 1 + changes[i], 1) : law));
        }
        return others;
    }

    static LossLaw scaled(LossLaw law, double conductor, double dielectric) {
        return LossLaw.of(
                        law.referenceHertz(), conductor * law.skin(), dielectric * law.tangent(), conductor * law.dc())
                .withMoisture(dielectric * law.conductance(), dielectric * law.relaxation())
                .withDispersion(law.dispersion(), law.cornerHertz());
    }

    /** @param change what becomes of the law of each element, and after the last of the termination */
    static Cascade withLaws(Cascade cascade, IntFunction<UnaryOperator<LossLaw>> change) {
        List<Cascade.Element> elements = new ArrayList<>();
        for (Cascade.Element element : cascade.elements()) {
            elements.add(
                    element instanceof Cascade.Line line && line.time() > 0
                            ? new Cascade.Line(
                                    line.impedance(),
                                    line.time(),
                                    change.apply(elements.size()).apply(line.loss()))
                            : element);
        }
        Cascade changed = Cascade.of(cascade.referenceImpedance(), elements);
        return cascade.termination()
                .map(end -> end.loss().isLossless()
                        ? end
                        : Termination.line(
                                end.impedance(), change.apply(elements.size()).apply(end.loss())))
                .map(changed::withTermination)
                .orElse(changed);
    }
}

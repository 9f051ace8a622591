package dev.lamina.inverse.internal.response;

import dev.lamina.inverse.Finding;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Lazy;
import java.util.List;
import java.util.OptionalDouble;

/** A spectrum's impulse response on a grid of cells: what Step 1 of the paper's algorithm gives. Immutable. */
public final class Response {
    /** What a front end leaves for the errors to be read from. Reading costs as much as Step 1, so it can wait. */
    public interface Evidence {
        ErrorModel read();
    }

    private final Cells cells;
    private final double[] alpha;
    private final Samples samples;
    private final OptionalDouble firstAngle;
    private final List<Finding> findings;
    private final Lazy<ErrorModel> errors;

    public Response(
            Cells cells,
            double[] alpha,
            Samples samples,
            OptionalDouble firstAngle,
            List<Finding> findings,
            Evidence evidence) {
        this.cells = cells;
        this.alpha = alpha;
        this.samples = samples;
        this.firstAngle = firstAngle;
        this.findings = List.copyOf(findings);
        errors = new Lazy<>(evidence::read);
    }

    public Cells cells() {
        return cells;
    }

    /** α₁, α₂, …, as far as the record reaches. */
    public double[] alpha() {
        return alpha;
    }

    /** The samples of which these are the coefficients, after any taper. */
    public Samples samples() {
        return samples;
    }

    /** θ₀, if the samples lie at the angles θ₀ + 2πk/N. */
    public OptionalDouble firstAngle() {
        return firstAngle;
    }

    /** What the front end noticed. */
    public List<Finding> findings() {
        return findings;
    }

    public ErrorModel errors() {
        return errors.get();
    }
}

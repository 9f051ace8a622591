package dev.lamina.opuc;

/**
 * Thrown when a recurrence finds a parameter on or outside the unit circle, or one that is not finite. Either the data
 * belong to no positive measure with that many points of support, or rounding and noise have overwhelmed them. The
 * parameters found until then are kept.
 */
public final class BreakdownException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** The parameters before the one that failed. */
    private final double[] parameters;

    /**
     * Creates the exception.
     *
     * @param message what failed
     * @param parameters the valid parameters before the one that failed
     */
    public BreakdownException(String message, double[] parameters) {
        super(message);
        this.parameters = parameters.clone();
    }

    /** {@return the index j, counted from 1, of the parameter rⱼ that failed} */
    public int order() {
        return parameters.length + 1;
    }

    /** {@return the valid parameters before it; their real parts if they are complex} */
    public double[] parameters() {
        return parameters.clone();
    }
}

package dev.lamina.inverse;

/** Why nothing can be said of the medium beyond some depth. Later releases may add reasons. */
public enum Limit {
    /** Nothing limits the result within the depth asked for. */
    NONE,
    /** Noise in the data, amplified by the layers in front. */
    NOISE,
    /** Rounding error, amplified by the layers in front. */
    ROUNDING,
    /** Echoes that arrive after the end of the record, 2π / step, and fold back into it. */
    ALIASING,
    /** An echo before time zero, which the profile leaves out: the reference plane lies beyond an interface. */
    EARLY_ECHO,
    /** Frequencies that the sweep leaves out, below its start or between its points. */
    GAP,
    /** The data are not periodic with the period given, so the medium does not lie on that grid. */
    OFF_GRID,
    /** The band is too narrow for the contrasts in front, so the levels behind them depend on the taper. */
    RESOLUTION,
    /** A total reflection at which the speed or impedance rises without bound. */
    OPEN,
    /** A total reflection at which the speed or impedance falls to zero. */
    SHORT,
    /** A reflectivity reached 1 where there is no open or short: no passive medium gives these data. */
    BREAKDOWN,
    /** The law of loss is too uncertain, or the data cannot tell loss from a gradual change of impedance. */
    LOSS,
    /** Part of the data that the profile does not explain, or a disagreement between the two ports of a two-port. */
    MISFIT
}

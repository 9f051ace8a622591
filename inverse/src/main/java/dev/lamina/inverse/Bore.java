package dev.lamina.inverse;

import dev.lamina.core.Pipe;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.internal.pipe.Assessment;
import java.util.List;

/** What a {@link BoreInversion} found, in metres and seconds. Instances are immutable and thread-safe. */
public final class Bore {
    private final Assessment found;
    private final Spectrum reflection;

    Bore(Assessment found, Spectrum reflection) {
        this.found = found;
        this.reflection = reflection;
    }

    /** {@return the radii from the entry, at position 0, to the end, with the kind of end and the wall's loss} */
    public Pipe pipe() {
        return found.pipe();
    }

    /** {@return one standard deviation of the radius at each of the pipe's points} It allows for an impedance that is
     * 3% off. */
    public double[] sigmas() {
        return found.sigmas().clone();
    }

    /**
     * {@return whether the radius at each point can be relied on} It cannot where its deviation is above 5%, where the
     * pipe is too wide for plane waves, or where a finding puts the model in doubt.
     */
    public boolean[] trusted() {
        return found.trusted().clone();
    }

    /** {@return one standard deviation of the length} It allows for a temperature that is one degree off. */
    public double lengthSigma() {
        return found.lengthSigma();
    }

    /** {@return the kind of end, and then whatever limits the result} A time is a position over the speed of sound. */
    public List<Finding> findings() {
        return found.findings();
    }

    /** {@return the reflection that was inverted, against Zc at the entry} */
    public Spectrum measured() {
        return reflection;
    }

    /** {@return the pipe's own reflection at the same frequencies} It is worked out on each call, with an
     * unflanged end and no hole, whatever the fit allowed for. */
    public Spectrum fitted() {
        double top = Math.max(-reflection.grid().first(), reflection.grid().last());
        return Scattering.reflection(pipe().cascade(top / (2 * Math.PI)), reflection.grid());
    }

    /** {@return the highest frequency that was fitted, in hertz} For a wide or a long pipe it is below the data's. */
    public double topHertz() {
        return found.top() / (2 * Math.PI);
    }

    /** {@return the one-way time that the sweep's step tells apart} */
    public double range() {
        return found.range();
    }

    /** {@return the RMS reflection that the fit leaves unexplained, against the geometric mean of |Z|} */
    public double misfit() {
        return found.misfit();
    }

    /** {@return the part of {@link #misfit} that is independent from one frequency to the next} */
    public double noiseLevel() {
        return found.noise();
    }

    @Override
    public String toString() {
        return "Bore[" + pipe() + "]";
    }
}

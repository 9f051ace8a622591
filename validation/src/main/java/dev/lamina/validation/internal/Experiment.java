package dev.lamina.validation.internal;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.forward.SourceStrength;
import dev.lamina.forward.Survey;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.Period;
import dev.lamina.inverse.Reconstruction;
import dev.lamina.io.MediumReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/**
 * One of the paper's experiments, on a stand-in medium with its c₀, period and number of cells.
 *
 * @param cell Δ = π/p
 */
record Experiment(
        int number, String title, LayeredMedium medium, double cell, int cells, Printed clean, Printed noisy) {
    static final int SAMPLES = 5000;
    /** Where the paper centres its band for noisy data. */
    static final double SHIFT = 400;
    /** The noise's RMS as a share of the field's. */
    static final double NOISE = 0.1;

    /** The relative error and the computing time in a caption of the paper. */
    record Printed(double error, double seconds) {}

    static List<Experiment> all() {
        return List.of(
                new Experiment(
                        1,
                        "equal layers",
                        medium("equal"),
                        2,
                        15,
                        new Printed(2.3413e-14, 1.72),
                        new Printed(0.0473, 1.72)),
                new Experiment(
                        2,
                        "unequal layers",
                        medium("unequal"),
                        0.0105,
                        40,
                        new Printed(3.224e-15, 2.80),
                        new Printed(0.0125, 1.95)),
                new Experiment(
                        3,
                        "a smooth profile",
                        medium("smooth"),
                        0.03,
                        1000,
                        new Printed(7.3035e-15, 36.1),
                        new Printed(0.0254, 34.7)));
    }

    static LayeredMedium medium(String name) {
        String file = "/dev/lamina/validation/media/" + name + ".csv";
        try (InputStream in = Objects.requireNonNull(Experiment.class.getResourceAsStream(file), file)) {
            return MediumReader.create().read(in, name).medium();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The midpoints of one period of a medium with the given cells. */
    static FrequencyGrid period(double cell, int samples, double centre) {
        double step = Math.PI / cell / samples;
        return FrequencyGrid.uniform(centre - (samples - 1) * step / 2, step, samples);
    }

    /** The measured field d, halfway from the source to the first jump. */
    Spectrum field(double centre) {
        return survey().field(medium, period(cell, SAMPLES, centre));
    }

    Spectrum addNoise(Spectrum field, int draw) {
        return GaussianNoise.add(field, NOISE, 1000L * number + draw);
    }

    Spectrum reflection(Spectrum field) {
        return survey().toReflection(field, medium.speedAt(0));
    }

    /** All of the paper's table: d to R, then Steps 1 to 4. */
    Reconstruction invert(Spectrum field, Method method) {
        return GridInversion.create()
                .withSourceSpeed(medium.speedAt(0))
                .withPeriod(Period.band())
                .withCells(cells)
                .withMethod(method)
                .invert(reflection(field));
    }

    double[] truth() {
        return Errors.speedsInRows(medium, cell, cells + 1);
    }

    double error(Reconstruction found) {
        return Errors.relative(found.speeds(), truth());
    }

    private Survey survey() {
        return Survey.of(0, medium.jumps()[0] / 2).withSourceStrength(SourceStrength.PAPER);
    }
}

package dev.lamina.report.internal;

import dev.lamina.core.Spectrum;
import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import java.util.Arrays;
import java.util.List;

/** A spectrum as a chart and a few lines, in the sign convention of its file. */
public record SpectrumView(Spectrum spectrum, boolean hertz) {

    public Axis axis() {
        return Axis.frequency(hertz, highest());
    }

    /** The largest |ω|. */
    public double highest() {
        return Math.max(-spectrum.grid().first(), spectrum.grid().last());
    }

    public double[] imaginary() {
        return Arrays.stream(spectrum.imaginary())
                .map(value -> hertz ? 0 - value : value)
                .toArray();
    }

    public Chart chart(String title, String quantity) {
        return Plot.of(title, axis(), Axis.plain(quantity))
                .with(curve("real part", spectrum.real(), Series.Role.SECONDARY))
                .with(curve("imaginary part", imaginary(), Series.Role.SECONDARY))
                .chart();
    }

    /** The real and the imaginary part, each against a model's. */
    public List<Plot> against(Spectrum model) {
        SpectrumView fit = new SpectrumView(model, hertz);
        return List.of(
                Plot.of("", axis(), Axis.plain("Real part of the reflection"))
                        .with(curve("data", spectrum.real(), Series.Role.SECONDARY))
                        .with(fit.curve("model", model.real(), Series.Role.REFERENCE)),
                Plot.of("", axis(), Axis.plain("Imaginary part of the reflection"))
                        .with(curve("data", imaginary(), Series.Role.SECONDARY))
                        .with(fit.curve("model", fit.imaginary(), Series.Role.REFERENCE)));
    }

    private Curve curve(String name, double[] values, Series.Role role) {
        return Curve.line(name, spectrum.grid().omegas(), values).as(role);
    }

    public String band() {
        return spectrum.size() + (spectrum.size() == 1 ? " point, " : " points, ") + (hertz ? "" : "omega ")
                + Axis.frequency(hertz, Math.abs(spectrum.grid().first()))
                        .format(spectrum.grid().first()) + " to "
                + axis().format(spectrum.grid().last());
    }
}

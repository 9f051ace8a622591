package dev.lamina.cli;

import dev.lamina.core.Spectrum;
import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import dev.lamina.io.Table;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A spectrum as a chart and a few lines, in the sign convention of its file. */
record SpectrumView(Spectrum spectrum, boolean hertz) {
    private static final int SCREEN_ROWS = 12;

    Axis axis() {
        return Axis.frequency(hertz, highest());
    }

    /** The largest |ω|. */
    double highest() {
        return Math.max(-spectrum.grid().first(), spectrum.grid().last());
    }

    double[] imaginary() {
        return Arrays.stream(spectrum.imaginary())
                .map(value -> hertz ? 0 - value : value)
                .toArray();
    }

    Series line(String name, double[] values, Series.Role role) {
        return Series.line(name, axis().scale(spectrum.grid().omegas()), values).withRole(role);
    }

    Chart chart(String title, String quantity) {
        return Chart.create()
                .withTitle(title)
                .withLabels(axis().label(), quantity)
                .withSeries(line("real part", spectrum.real(), Series.Role.SECONDARY))
                .withSeries(line("imaginary part", imaginary(), Series.Role.SECONDARY));
    }

    String band() {
        return spectrum.size() + (spectrum.size() == 1 ? " point, " : " points, ") + (hertz ? "" : "omega ")
                + Axis.frequency(hertz, Math.abs(spectrum.grid().first()))
                        .format(spectrum.grid().first()) + " to "
                + axis().format(spectrum.grid().last());
    }

    /** The top of a table, for a terminal. */
    static List<String> head(Table table) throws IOException {
        StringWriter text = new StringWriter();
        table.write(text);
        List<String> lines =
                new ArrayList<>(text.toString().lines().limit(SCREEN_ROWS + 1).toList());
        if (table.rowCount() > SCREEN_ROWS) {
            lines.add("... " + OutputOptions.SEE_ALL);
        }
        return lines;
    }
}

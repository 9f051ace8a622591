package dev.lamina.report.internal;

import dev.lamina.io.Chart;
import dev.lamina.io.Table;
import java.util.List;

/** What is shown of one kind of result. The terminal's text, the chart, the JSON and the page are all made from it. */
public interface View {
    /** Every row, for a CSV file. */
    Table table();

    /** A few lines of ASCII, the first of which names the data. */
    List<String> summary();

    /** The result's findings, as sentences. */
    List<String> warnings();

    /** Short tables for people. */
    List<Listing> listings();

    /** The result alone. A view whose other plots are costly overrides this. */
    default Plot plot() {
        return plots().get(0);
    }

    /** The result first, and then the data against the model. */
    List<Plot> plots();

    /** The fixed picture: by default every plot, one above the other. */
    default Chart chart() {
        return plots().stream().map(Plot::chart).reduce(Chart::withPanel).orElseThrow();
    }

    /** The members of the JSON object, in the units of the table. */
    Json json();
}

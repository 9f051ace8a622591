package example;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.GridInversion;
import dev.lamina.report.Report;
import java.io.IOException;
import java.io.StringWriter;

public final class Main {
    private Main() {}

    public static void main(String[] args) throws IOException {
        LayeredMedium medium = LayeredMedium.ofTravelTimes(0, new double[] {1e-9, 1e-9}, new double[] {50, 75, 50});
        Spectrum data = Scattering.reflection(medium, 0, FrequencyGrid.uniform(6e7, 6e7, 500));
        Report report =
                Report.of(GridInversion.create().withReferenceImpedance(50).invert(data), data);
        StringWriter json = new StringWriter();
        report.writeJson(json);
        StringWriter page = new StringWriter();
        report.writeHtml(page);
        System.out.println(report.table().columnNames().contains("impedance")
                && json.toString().contains("\"sections\"")
                && page.toString().contains("var uPlot="));
    }
}

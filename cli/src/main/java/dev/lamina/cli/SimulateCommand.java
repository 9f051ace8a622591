package dev.lamina.cli;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.forward.Scattering;
import dev.lamina.io.MediumFile;
import dev.lamina.io.Table;
import dev.lamina.io.internal.Limits;
import dev.lamina.report.internal.SpectrumView;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
        description = "Compute the reflection of a medium, or the field at a receiver.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  lamina simulate medium.csv --omega 0.01:50:5000 -o spectrum.csv",
            "  lamina simulate medium.csv --omega 399:401:5000 --receiver 0.5 --noise 0.1 --seed 7",
            "  lamina simulate profile.csv --hertz 10MHz:10GHz:1000 --plot s11.png"
        })
final class SimulateCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "MEDIUM", description = "A table of x,speed or time,impedance; - is standard input.")
    Path file = Path.of("-");

    @Option(names = "--omega", paramLabel = "FIRST:LAST:COUNT", description = "Evenly spaced angular frequencies.")
    @Nullable
    String omega;

    @Option(
            names = "--hertz",
            paramLabel = "FIRST:LAST:COUNT",
            description = "Frequencies in place of --omega; the result is in the instruments' convention.")
    @Nullable
    String hertz;

    @Mixin
    FieldOptions field = new FieldOptions();

    @Option(
            names = "--noise",
            paramLabel = "LEVEL",
            converter = Quantities.Finite.class,
            description = "Add Gaussian noise whose RMS is LEVEL times the data's.")
    double noise;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the noise. Default: 0.")
    long seed;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ReadOptions reading = new ReadOptions();

    SimulateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if ((omega == null) == (hertz == null)) {
            throw new IllegalArgumentException("give the frequencies, by one of --omega and --hertz FIRST:LAST:COUNT");
        }
        FrequencyGrid typed = omega != null ? range("--omega", omega) : range("--hertz", String.valueOf(hertz));
        FrequencyGrid grid = omega != null
                ? typed
                : FrequencyGrid.uniform(2 * Math.PI * typed.first(), 2 * Math.PI * typed.step(), typed.size());
        Destination destination = output.destination(file);
        MediumFile read = reading.readMedium(file, console);
        String name = ReadOptions.name(file);
        if (read.isImpedance() && field.receiver != null) {
            throw new IllegalArgumentException(name + ": --receiver is a position, so it needs a medium of x,speed");
        }
        VectorModule.loadIfWorthwhile(8.0 * read.medium().interfaceCount() * grid.size());
        Spectrum clean = Measurement.naming(
                name,
                () -> field.survey(read.source())
                        .map(survey -> survey.field(read.medium(), grid))
                        .orElseGet(() -> Scattering.reflection(read.medium(), read.source(), grid)));
        Spectrum result = noise == 0 ? clean : GaussianNoise.add(clean, noise, seed);

        SpectrumView view = new SpectrumView(result, omega == null);
        Table table = omega != null
                ? Table.of(result)
                : Table.create()
                        .withColumn("frequency_hz", typed.omegas())
                        .withColumn("re", result.real())
                        .withColumn("im", view.imaginary());
        destination.write(table, () -> view.chart(name, field.receiver == null ? "Reflection" : "Field"), console);
        read.warnings().forEach(warning -> console.warn(name, warning));
        List<String> summary = new ArrayList<>(
                List.of(name + ": " + read.medium().interfaceCount() + " interfaces at " + view.band()));
        if (destination.isScreen(console)) {
            summary.addAll(OutputOptions.head(table));
        }
        output.summarise(console, summary);
        return 0;
    }

    private FrequencyGrid range(String option, String text) {
        String[] parts = text.split(":", -1);
        String form = option + " takes FIRST:LAST:COUNT, such as 0.01:50:5000";
        if (parts.length != 3) {
            throw new IllegalArgumentException(form + ", not '" + text + "'");
        }
        try {
            double first = omega != null ? Quantities.number(parts[0]) : Quantities.frequency(parts[0]);
            double last = omega != null ? Quantities.number(parts[1]) : Quantities.frequency(parts[1]);
            double count = Quantities.number(parts[2]);
            if (count < 1 || count > Limits.ROWS || count != Math.rint(count)) {
                throw new IllegalArgumentException(
                        option + ": COUNT must be a whole number from 1 to " + Limits.ROWS + ", not " + parts[2]);
            }
            if (count == 1 ? last != first : last <= first) {
                throw new IllegalArgumentException(option + ": LAST must be above FIRST, or equal to it if COUNT is 1");
            }
            return FrequencyGrid.uniform(first, count == 1 ? 1 : (last - first) / (count - 1), (int) count);
        } catch (TypeConversionException e) {
            throw new IllegalArgumentException(form + ": " + e.getMessage(), e);
        }
    }
}

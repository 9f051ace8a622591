package dev.lamina.cli;

import dev.lamina.io.SpectrumFile;
import dev.lamina.io.Table;
import dev.lamina.io.Touchstone;
import dev.lamina.report.internal.Axis;
import dev.lamina.report.internal.SpectrumView;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Show the reflection that is read from a file, as a plain table or as Touchstone.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  lamina convert board.s2p --port 2 -o s22.csv",
            "  lamina convert channel.s4p --pair 1,3 -o differential.s2p",
            "  lamina convert trace.txt --columns GHz,dB,deg --plot trace.png"
        })
final class ConvertCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "FILE", description = "A Touchstone file or a table; - is standard input.")
    Path file = Path.of("-");

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    SpectrumOptions reading = new SpectrumOptions();

    ConvertCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Destination destination = output.destination(file);
        int ports = destination.touchstonePorts();
        SpectrumFile read = reading.read(file, console);
        String name = ReadOptions.name(file);
        SpectrumView view = new SpectrumView(read.spectrum(), read.isHertz());
        Table table = read.toTable();
        double reference = read.referenceImpedance().orElse(DataOptions.USUAL_IMPEDANCE);
        if (ports == 0) {
            destination.write(table, () -> view.chart(name, "Reflection"), console);
        } else if (ports == 2 && read.twoPort().isEmpty()) {
            throw new IllegalArgumentException(name + ": there is no transmission, so write an .s1p file");
        } else {
            Touchstone network = ports == 1
                    ? Touchstone.of(read.spectrum(), reference)
                    : Touchstone.of(read.twoPort().orElseThrow(), reference);
            destination.write(network, () -> view.chart(name, "Reflection"));
        }
        read.warnings().forEach(warning -> console.warn(name, warning));
        if (ports == 0 && reference != DataOptions.USUAL_IMPEDANCE) {
            String ohms = Axis.number(reference, 12);
            console.warn(
                    name,
                    "The table does not record the reference of " + ohms + " ohm; invert it with --z0 " + ohms + ".");
        }
        List<String> summary = new ArrayList<>(List.of(name + ": " + view.band()
                + (read.portCount() > 1 ? ", from a file of " + read.portCount() + " ports" : "")));
        if (destination.isScreen(console)) {
            summary.addAll(OutputOptions.head(table));
        }
        output.summarise(console, summary);
        return 0;
    }
}

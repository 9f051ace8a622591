package dev.lamina.io;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/** Prints what it costs a fresh JVM to read one file and convert it, or writes files to try that on. Not a test. */
public final class Measure {
    private Measure() {}

    /** Takes FILE, or POINTS and FOLDER. */
    public static void main(String[] args) throws IOException {
        if (args.length == 2) {
            generate(Integer.parseInt(args[0]), Path.of(args[1]));
            return;
        }
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long start = clock.getCurrentThreadCpuTime();
        SpectrumFile file = SpectrumReader.create().read(Path.of(args[0]));
        long read = clock.getCurrentThreadCpuTime();
        Path output = Path.of(args[0].concat(".out"));
        file.toTable().write(output);
        long written = clock.getCurrentThreadCpuTime();
        Files.delete(output);
        System.gc();
        long kept = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        System.out.printf(
                Locale.ROOT,
                "%s: %.1f MB, read %.0f ms, written %.0f ms, %.1f MB kept for %d points%n",
                args[0],
                Files.size(Path.of(args[0])) / 1e6,
                (read - start) / 1e6,
                (written - read) / 1e6,
                kept / 1e6,
                file.spectrum().size());
    }

    /** Writes a table and a two-port file, with every digit of random values. */
    private static void generate(int points, Path folder) throws IOException {
        Random random = new Random(1);
        double[] hertz = new double[points];
        try (var out = Files.newBufferedWriter(folder.resolve(points + ".s2p"))) {
            out.write("# Hz S RI R 50\n");
            for (int k = 0; k < points; k++) {
                hertz[k] = 1e4 * (k + 1);
                out.write(Double.toString(hertz[k]));
                for (int entry = 0; entry < 8; entry++) {
                    out.write(" " + (random.nextDouble() - 0.5));
                }
                out.write("\n");
            }
        }
        Table.create()
                .withColumn("frequency_hz", hertz)
                .withColumn("re", random.doubles(points, -0.5, 0.5).toArray())
                .withColumn("im", random.doubles(points, -0.5, 0.5).toArray())
                .write(folder.resolve(points + ".csv"));
    }
}

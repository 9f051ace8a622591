package dev.lamina.benchmarks;

import dev.lamina.benchmarks.Timings.Figure;
import dev.lamina.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs every benchmark, and writes {@code routes.csv}, {@code routes.png} and {@code ratios.csv} to a folder. With
 * {@code --brief} each runs once, which shows that it works and nothing about its speed.
 */
public final class Comparison {
    private static final String VECTOR = "--add-modules=jdk.incubator.vector";
    private static final int[] LENGTHS = {4096, 5000, 65536, 100_000, 1 << 20};

    private Comparison() {}

    public static void main(String[] args) throws IOException, RunnerException {
        boolean brief = args.length == 2 && args[1].equals("--brief");
        if (args.length != (brief ? 2 : 1) || args[0].startsWith("-")) {
            System.err.println("usage: Comparison FOLDER [--brief]");
            System.exit(2);
        }
        Path folder = Files.createDirectories(Path.of(args[0]));
        // ForwardBenchmark chooses its own kernels.
        Timings vector = new Timings()
                .add(new Runner(options(brief)
                                .exclude("\\.ForwardBenchmark")
                                .jvmArgsAppend(VECTOR)
                                .build())
                        .run())
                .add(new Runner(options(brief).include("\\.ForwardBenchmark").build()).run());
        Timings plain = new Timings()
                .add(new Runner(options(brief).include("\\.Schur.*\\.lamina").build()).run());

        RoutesReport.write(vector, folder);
        Map<String, Figure> ratios = ratios(vector, plain);
        Table.create()
                .withColumn("quantity", ratios.keySet().toArray(String[]::new))
                .withColumn(
                        "value",
                        ratios.values().stream().mapToDouble(Figure::value).toArray())
                .withOptionalColumn(
                        "margin",
                        ratios.values().stream().mapToDouble(Figure::margin).toArray())
                .write(folder.resolve("ratios.csv"));
        System.out.println("Wrote routes.csv, routes.png and ratios.csv to " + folder);
    }

    private static ChainedOptionsBuilder options(boolean brief) {
        ChainedOptionsBuilder options = new OptionsBuilder().shouldFailOnError(true);
        return brief
                ? options.forks(1)
                        .warmupIterations(0)
                        .measurementIterations(1)
                        .measurementTime(TimeValue.milliseconds(1))
                : options;
    }

    private static Map<String, Figure> ratios(Timings vector, Timings plain) {
        Map<String, Figure> ratios = new LinkedHashMap<>();
        Figure schur = vector.of("SchurPeerBenchmark.lamina");
        ratios.put(
                "Schur n=1000: JDemetra+ / Lamina",
                vector.of("SchurPeerBenchmark.jdemetra").over(schur));
        ratios.put(
                "Schur n=1000: plain / vector",
                plain.of("SchurPeerBenchmark.lamina").over(schur));
        for (int n : LENGTHS) {
            Figure ours = vector.of("SchurScalingBenchmark.lamina", "n", n);
            ratios.put(
                    "Schur n=" + n + ": Lamina / FFT",
                    ours.over(vector.of("SchurScalingBenchmark.realForward", "n", n)));
            ratios.put(
                    "Schur n=" + n + ": plain / vector",
                    plain.of("SchurScalingBenchmark.lamina", "n", n).over(ours));
        }
        for (int n : new int[] {256, 4096, 65536}) {
            ratios.put(
                    "FFT n=" + n + ": JTransforms / Lamina",
                    vector.of("FftBenchmark.realForward", "n", n).over(vector.of("FftBenchmark.lamina", "n", n)));
        }
        for (String grid : new String[] {"uniform", "arbitrary"}) {
            Figure ours = vector.of("ForwardBenchmark.vector", "spacing", grid);
            ratios.put(
                    "R " + grid + ": textbook / Lamina",
                    vector.of("ForwardBenchmark.textbook", "spacing", grid).over(ours));
            ratios.put(
                    "R " + grid + ": plain / vector",
                    vector.of("ForwardBenchmark.plain", "spacing", grid).over(ours));
        }
        for (int n : new int[] {1000, 8000}) {
            ratios.put(
                    "R n=" + n + ": off-grid / on-grid",
                    vector.of("ForwardGridBenchmark.offGrid", "n", n)
                            .over(vector.of("ForwardGridBenchmark.onGrid", "n", n)));
        }
        ratios.put(
                "batch: one thread / two",
                vector.of("BatchBenchmark.invertAll", "threads", 1)
                        .over(vector.of("BatchBenchmark.invertAll", "threads", 2)));
        Figure named = vector.of("InversionBenchmark.named");
        ratios.put(
                "inversion: auto / named method",
                vector.of("InversionBenchmark.auto").over(named));
        ratios.put(
                "inversion: with sigma / named method",
                vector.of("InversionBenchmark.sigmas").over(named));
        Figure second = new Figure(1e6, 0);
        ratios.put(
                "rational n=4000: seconds",
                vector.of("InversionBenchmark.rational").over(second));
        ratios.put("10 layers: seconds", vector.of("LayerBenchmark.ten").over(second));
        ratios.put("50 layers: seconds", vector.of("LayerBenchmark.fifty").over(second));
        for (double top : new double[] {6.3, 3.2}) {
            ratios.put(
                    "Levenberg-Marquardt to " + top + ": DDogleg / Lamina",
                    vector.of("MarquardtBenchmark.ddogleg", "top", top)
                            .over(vector.of("MarquardtBenchmark.lamina", "top", top)));
        }
        return ratios;
    }
}

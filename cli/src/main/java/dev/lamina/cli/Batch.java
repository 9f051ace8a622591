package dev.lamina.cli;

import dev.lamina.core.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Runs one job on each of many files, on every core, and goes on past those that fail. */
final class Batch {
    interface Job {
        void run(Path file, Destination destination) throws IOException;
    }

    private final List<Path> files;
    private final Path tables;
    private final @Nullable Path charts;
    private final Console console;
    private int failures;

    Batch(List<Path> files, Path tables, @Nullable Path charts, Console console) {
        this.files = files;
        this.tables = tables;
        this.charts = charts;
        this.console = console;
    }

    static void makeFolder(Path folder) throws IOException {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new IOException(
                    folder + (Files.exists(folder) ? ": this is a file, not a folder" : ": cannot make this folder"),
                    e);
        }
    }

    /** The exit status: that of the worst failure, if any. */
    int run(Job job) throws IOException, InterruptedException {
        List<Destination> destinations = destinations();
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            List<Future<?>> results = new ArrayList<>();
            for (int i = 0; i < files.size(); i++) {
                Path file = files.get(i);
                Destination destination = destinations.get(i);
                results.add(pool.submit(() -> {
                    job.run(file, destination.checkedAgainst(file));
                    return file;
                }));
            }
            return await(results);
        } finally {
            pool.shutdownNow();
        }
    }

    String summary() {
        return (files.size() - failures) + " of " + files.size() + " files inverted into " + tables;
    }

    private int await(List<Future<?>> results) throws InterruptedException {
        Progress progress = console.progress();
        int status = 0;
        for (int i = 0; i < results.size(); i++) {
            progress.report("file " + (i + 1) + " of " + results.size(), (double) i / results.size());
            try {
                results.get(i).get();
            } catch (ExecutionException e) {
                failures++;
                int failure = Main.failed(console, e.getCause() == null ? e : e.getCause());
                status = status == 0 ? failure : Math.min(status, failure);
            }
        }
        progress.report("done", 1);
        return status;
    }

    /** Names each result after its file. Where two would collide they keep their extensions, and then take numbers. */
    private List<Destination> destinations() throws IOException {
        Map<String, Integer> stems = new HashMap<>();
        Set<Path> inputs = new HashSet<>();
        for (Path file : files) {
            stems.merge(key(stem(file)), 1, Integer::sum);
            inputs.add(Files.isRegularFile(file) ? file.toRealPath() : file);
        }
        if (charts != null && key(charts.toString()).endsWith(".png")) {
            throw new IllegalArgumentException(charts + ": with a folder of results, --plot names a folder too");
        }
        makeFolder(tables);
        if (charts != null) {
            makeFolder(charts);
        }
        Set<String> taken = new HashSet<>();
        List<Destination> destinations = new ArrayList<>();
        for (Path file : files) {
            String base = stems.getOrDefault(key(stem(file)), 0) == 1 ? stem(file) : String.valueOf(file.getFileName());
            String name = base;
            for (int copy = 2; isInput(tables.resolve(name + ".csv"), inputs) || !taken.add(key(name)); copy++) {
                name = base + "-" + copy;
            }
            destinations.add(new Destination(
                    tables.resolve(name + ".csv"), charts == null ? null : charts.resolve(name + ".png")));
        }
        return destinations;
    }

    private static boolean isInput(Path output, Set<Path> inputs) throws IOException {
        return Files.exists(output) && inputs.contains(output.toRealPath());
    }

    private static String stem(Path file) {
        String name = ReadOptions.isStandardStream(file) ? "stdin" : String.valueOf(file.getFileName());
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** Some file systems ignore case. */
    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}

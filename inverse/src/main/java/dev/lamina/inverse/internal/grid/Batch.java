package dev.lamina.inverse.internal.grid;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;

/** Inverts many spectra on an executor, with one pipeline for each run of them that shares a grid. */
public final class Batch {
    /** Enough tasks to balance many threads, and few enough that handing them over costs nothing. */
    private static final int TASKS = 256;

    private Batch() {}

    public static <T> List<T> run(
            Settings settings, List<Spectrum> spectra, Executor executor, Function<Outcome, T> wrap) {
        List<Pipeline> pipelines = new ArrayList<>();
        for (int i = 0; i < spectra.size(); i++) {
            FrequencyGrid grid = spectra.get(i).grid();
            boolean shared = i > 0 && grid.equals(spectra.get(i - 1).grid());
            pipelines.add(shared ? pipelines.get(i - 1) : naming(i, () -> new Pipeline(settings, grid)));
        }
        int share = spectra.size() / TASKS + 1;
        List<FutureTask<List<T>>> tasks = new ArrayList<>();
        try {
            for (int start = 0; start < spectra.size(); start += share) {
                int from = start;
                FutureTask<List<T>> task = new FutureTask<>(() -> {
                    List<T> results = new ArrayList<>();
                    for (int i = from; i < Math.min(spectra.size(), from + share); i++) {
                        int index = i;
                        results.add(
                                naming(i, () -> wrap.apply(pipelines.get(index).invert(spectra.get(index)))));
                    }
                    return results;
                });
                tasks.add(task);
                executor.execute(task);
            }
            return collect(tasks);
        } finally {
            tasks.forEach(task -> task.cancel(false));
        }
    }

    private static <T> List<T> collect(List<FutureTask<List<T>>> tasks) {
        List<T> results = new ArrayList<>();
        try {
            for (FutureTask<List<T>> task : tasks) {
                results.addAll(task.get());
            }
            return List.copyOf(results);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the batch was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    private static <T> T naming(int index, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("spectrum " + index + ": " + e.getMessage(), e);
        }
    }
}

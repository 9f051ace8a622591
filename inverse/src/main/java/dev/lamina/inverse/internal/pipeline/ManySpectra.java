package dev.lamina.inverse.internal.pipeline;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Progress;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.data.Settings;
import dev.lamina.inverse.internal.result.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Inverts many spectra on an executor, with one pipeline for each run of them that shares a grid. */
public final class ManySpectra {
    /** Enough tasks to balance many threads, and few enough that handing them over costs nothing. */
    private static final int TASKS = 256;

    private ManySpectra() {}

    public static <T> List<T> run(
            Settings settings, List<Spectrum> spectra, Executor executor, Function<Outcome, T> wrap) {
        Settings quiet = settings.with(copy -> copy.progress = Progress.NONE);
        List<Pipeline> pipelines = new ArrayList<>();
        for (int i = 0; i < spectra.size(); i++) {
            FrequencyGrid grid = spectra.get(i).grid();
            boolean shared = i > 0 && grid.equals(spectra.get(i - 1).grid());
            pipelines.add(shared ? pipelines.get(i - 1) : naming(i, () -> Pipeline.of(quiet, grid)));
        }
        int share = spectra.size() / TASKS + 1;
        List<FutureTask<List<T>>> tasks = new ArrayList<>();
        List<T> results = new ArrayList<>();
        try {
            int collected = 0;
            for (int start = 0; start < spectra.size(); start += share) {
                IntStream indices = IntStream.range(start, Math.min(spectra.size(), start + share));
                FutureTask<List<T>> task = new FutureTask<>(() -> indices.mapToObj(i ->
                                naming(i, () -> wrap.apply(pipelines.get(i).invert(spectra.get(i)))))
                        .toList());
                tasks.add(task);
                executor.execute(task);
                // An executor that runs a task at once would otherwise report nothing until the end.
                boolean last = start + share >= spectra.size();
                while (collected < tasks.size() && (last || tasks.get(collected).isDone())) {
                    results.addAll(await(tasks.get(collected++)));
                    settings.report("inverting the spectra", (double) results.size() / spectra.size());
                }
            }
            return List.copyOf(results);
        } finally {
            tasks.forEach(task -> task.cancel(false));
        }
    }

    private static <T> T await(FutureTask<T> task) {
        try {
            return task.get();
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
        } catch (RefusalException e) {
            RefusalException named = new RefusalException(e.kind(), "spectrum " + index + ": " + e.getMessage());
            named.initCause(e);
            throw named;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("spectrum " + index + ": " + e.getMessage(), e);
        }
    }
}

package dev.lamina.opuc.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A task offered to an executor. Its owner runs it if it has not begun when it is needed, so an executor that is busy
 * or shut down only costs the gain.
 */
final class Background {
    private final Runnable task;
    private final AtomicBoolean begun = new AtomicBoolean();
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();

    Background(Runnable task) {
        this.task = task;
    }

    void offer(Executor executor) {
        try {
            executor.execute(this::run);
        } catch (RejectedExecutionException e) {
            run();
        }
    }

    /** Returns when the task is done. */
    void finish() {
        run();
        done.join();
    }

    private void run() {
        if (!begun.getAndSet(true)) {
            try {
                task.run();
                done.complete(true);
            } catch (RuntimeException | Error e) {
                done.completeExceptionally(e);
            }
        }
    }
}

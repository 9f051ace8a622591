package dev.lamina.opuc.internal;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A second thread, borrowed from an executor, that takes one of each pair of tasks.
 *
 * <p>The tasks last microseconds, less than it takes to wake a thread, so the partner polls for them while they keep
 * coming. A task that it has not begun is taken back, so an executor that is busy, shut down or has no thread of its
 * own only costs the gain. One thread owns an instance.
 */
@SuppressWarnings("ThreadPriorityCheck") // Yielding only spares a busy machine; no result depends on it.
final class Partner implements AutoCloseable {
    /** The partner goes back to its executor after so long without a task. */
    private static final long IDLE_NANOSECONDS = 1_000_000;

    /** A busy machine can stop the partner in mid-task. It is let go once waits take this share of the time. */
    private static final double MOST_WAITING = 0.3;

    private final long start = System.nanoTime();
    private final Thread owner = Thread.currentThread();
    private final Executor executor;
    private final AtomicReference<@Nullable Runnable> offered = new AtomicReference<>();
    private final AtomicBoolean called = new AtomicBoolean();
    private volatile boolean finished;
    private volatile boolean closed;
    private @Nullable Throwable failure;
    private long waited;

    Partner(Executor executor) {
        this.executor = executor;
    }

    /** Runs two independent tasks, and returns when both are done. */
    void both(Runnable first, Runnable second) {
        finished = false;
        offered.set(second);
        call();
        first.run();
        if (offered.getAndSet(null) != null) {
            second.run();
            return;
        }
        long since = System.nanoTime();
        while (!finished) {
            Thread.yield();
        }
        long now = System.nanoTime();
        waited += now - since;
        if (waited > IDLE_NANOSECONDS + MOST_WAITING * (now - start)) {
            close();
        }
        if (failure != null) {
            throw new IllegalStateException("the second thread failed", failure);
        }
    }

    private void call() {
        if (!closed && !called.getAndSet(true)) {
            try {
                executor.execute(this::serve);
            } catch (RejectedExecutionException e) {
                closed = true;
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void serve() {
        if (Thread.currentThread() == owner) {
            return;
        }
        long last = System.nanoTime();
        while (!closed && System.nanoTime() - last < IDLE_NANOSECONDS) {
            Runnable task = offered.get() == null ? null : offered.getAndSet(null);
            if (task == null) {
                Thread.yield();
            } else {
                run(task);
                last = System.nanoTime();
            }
        }
        called.set(false);
    }

    private void run(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            finished = true;
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}

package dev.lamina.inverse.internal.layers;

import dev.lamina.core.Progress;
import java.util.concurrent.CancellationException;

/** Counts the work done, so that a search gives up at the same point on every machine, and reports progress. */
final class Effort {
    private final Progress progress;
    private double spent;
    private double limit = Double.POSITIVE_INFINITY;
    private double start;
    private String stage = "";
    private double from;
    private double to;

    Effort(Progress progress) {
        this.progress = progress;
    }

    /** Begins a stage that may take so many multiplications, and ends at the given fraction of the whole. */
    void begin(String name, double allowance, double fraction) {
        stage = name;
        start = spent;
        limit = spent + allowance;
        from = to;
        to = Math.max(to, fraction);
        progress.report(stage, from);
    }

    /** @throws CancellationException if the thread has been interrupted */
    void spend(double multiplications) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the layer fit was interrupted");
        }
        spent += multiplications;
    }

    boolean isSpent() {
        return spent > limit;
    }

    /** Whether even the steps that tidy up after a search must stop. */
    boolean isOverspent() {
        return spent > limit + (limit - start);
    }

    double total() {
        return spent;
    }

    void report(int interfaces) {
        double share = Math.sqrt(Math.min(1, (spent - start) / (limit - start)));
        progress.report(stage + ", " + interfaces + " so far", Math.min(to, from + share * (to - from)));
    }
}

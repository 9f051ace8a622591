package dev.lamina.inverse.internal.fit.model;

import dev.lamina.core.Progress;
import dev.lamina.inverse.internal.numeric.Interrupts;

/** Counts the work done, so that a search gives up at the same point on every machine, and reports progress. */
public final class Effort {
    private final Progress progress;
    private double spent;
    private double limit = Double.POSITIVE_INFINITY;
    private double start;
    private String stage = "";
    private double from;
    private double to;
    private double reported;

    public Effort(Progress progress) {
        this.progress = progress;
    }

    /** Begins a stage that may take so many multiplications, and ends at the given fraction of the whole. */
    public void begin(String name, double allowance, double fraction) {
        stage = name;
        start = spent;
        limit = spent + allowance;
        from = reported;
        to = Math.max(from, fraction);
        progress.report(stage, from);
    }

    /** Counts multiplications, and obeys an interrupt. */
    public void spend(double multiplications) {
        Interrupts.check();
        spent += multiplications;
    }

    public boolean isSpent() {
        return spent > limit;
    }

    /** Whether even the steps that tidy up after a search must stop. They may take as long again. */
    public boolean isOverspent() {
        return spent > limit + (limit - start);
    }

    public double total() {
        return spent;
    }

    /** Most searches end well within their allowance, so the share shown is the square root of the share used. */
    public void report(int junctions) {
        double share = Math.sqrt(Math.min(1, (spent - start) / (limit - start)));
        reported = Math.max(reported, from + share * (to - from));
        progress.report(stage + ", " + junctions + " so far", reported);
    }
}

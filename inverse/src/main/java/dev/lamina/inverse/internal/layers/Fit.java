package dev.lamina.inverse.internal.layers;

/** A model and its cost, Σ weight²·|data − model|². */
record Fit(Model model, double cost) {
    int count() {
        return model.count();
    }

    /** The one of lower cost; this one on a tie. */
    Fit or(Fit other) {
        return other.cost < cost ? other : this;
    }
}

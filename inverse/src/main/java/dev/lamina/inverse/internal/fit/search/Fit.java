package dev.lamina.inverse.internal.fit.search;

import dev.lamina.inverse.internal.fit.model.Model;

/** A model and its cost. */
record Fit(Model model, double cost) {
    int count() {
        return model.count();
    }

    /** The one of lower cost; this one on a tie. */
    Fit or(Fit other) {
        return other.cost < cost ? other : this;
    }
}

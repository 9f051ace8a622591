package dev.lamina.inverse.internal.fit.search;

import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import java.util.List;

/** A model and its cost. */
record Fit(Model model, double cost) {
    /** The model of lowest cost as it stands, of at least one. */
    static Model cheapest(List<Model> models, Objective objective) {
        return models.size() == 1
                ? models.get(0)
                : models.stream()
                        .map(model -> new Fit(model, objective.cost(model)))
                        .reduce(Fit::or)
                        .orElseThrow()
                        .model();
    }

    int count() {
        return model.count();
    }

    /** The one of lower cost; this one on a tie. */
    Fit or(Fit other) {
        return other.cost < cost ? other : this;
    }
}

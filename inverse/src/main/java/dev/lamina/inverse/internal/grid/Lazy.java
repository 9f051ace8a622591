package dev.lamina.inverse.internal.grid;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed once, by the first thread to ask for it. */
final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> recipe;
    private @Nullable T value;

    Lazy(Supplier<T> recipe) {
        this.recipe = recipe;
    }

    @Override
    public synchronized T get() {
        if (value == null) {
            value = recipe.get();
        }
        return value;
    }
}

package dev.lamina.inverse.internal.numeric;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed once, by the first thread to ask for it. */
public final class Lazy<T> implements Supplier<T> {
    private @Nullable Supplier<T> recipe;
    private @Nullable T value;

    public Lazy(Supplier<T> recipe) {
        this.recipe = recipe;
    }

    @Override
    public synchronized T get() {
        if (recipe != null) {
            value = recipe.get();
            recipe = null; // Lets go of the arrays that it needed.
        }
        return Objects.requireNonNull(value);
    }
}

package dev.lamina.io;

import java.util.ArrayList;
import java.util.List;

/** Growth of immutable lists, for the {@code with} methods. */
final class Lists {
    private Lists() {}

    static <T> List<T> append(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return List.copyOf(longer);
    }
}

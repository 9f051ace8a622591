package dev.lamina.inverse.internal.data;

import java.util.Locale;

/** Formats messages the same way in every locale. */
public final class Text {
    private Text() {}

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every user.
    public static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }
}

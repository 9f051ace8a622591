package dev.lamina.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import picocli.CommandLine.TypeConversionException;

/** Turns arguments into paths. Java decodes them by the locale, and loses any character that the locale lacks. */
final class FileNames {
    private static final char LOST = '\uFFFD';

    private FileNames() {}

    static Path parse(String name) {
        try {
            if (name.indexOf(LOST) < 0) {
                return Path.of(name);
            }
        } catch (InvalidPathException e) {
            if (name.chars().allMatch(c -> c <= '~')) {
                throw new TypeConversionException("'" + name + "' is not a valid name for a file");
            }
        }
        throw new TypeConversionException(unspellable(name));
    }

    static String unspellable(String name) {
        return "the name '" + name.replace(LOST, '?') + "' has characters that this locale cannot spell; use a locale"
                + " that has them, as in LC_ALL=C.UTF-8, or rename the file";
    }
}

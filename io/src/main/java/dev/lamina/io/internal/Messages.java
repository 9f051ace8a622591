package dev.lamina.io.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Pieces of messages for users. */
public final class Messages {
    private static final int MAX_QUOTED = 40;

    private Messages() {}

    /** The cause of a failure, without the exception's name or a path. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return reason == null ? "input/output error" : reason;
    }

    /** A piece of a file in quotes, shortened, and with nothing that a terminal would act on. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < Math.min(text.length(), MAX_QUOTED); i++) {
            char c = text.charAt(i);
            quoted.append(Character.isISOControl(c) || Character.getType(c) == Character.FORMAT ? ' ' : c);
        }
        return quoted.append(text.length() > MAX_QUOTED ? "...\"" : "\"").toString();
    }

    /** "1 port", "2 ports". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}

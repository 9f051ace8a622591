package dev.lamina.io.internal;

import dev.lamina.io.FormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The lines of an input that are not blank, one at a time, with the faults and warnings that refer to them.
 *
 * <p>A line is a range of bytes, decoded only on request: numbers are ASCII in every encoding that gets this far, so
 * comments may be in any. The input can be read again from its {@link #origin} until {@link #release} is called.
 */
public final class Lines {
    private static final int MAX_WARNINGS = 12;
    private static final String TOO_LARGE = "the file is larger than the limit of 1 GiB";

    private final InputStream in;
    private final String name;
    private final List<String> warnings = new ArrayList<>();
    private byte[] buffer = new byte[1 << 16];
    private int filled;
    private long total;
    private boolean ended;
    private boolean retaining = true;
    private Place origin = Place.START;

    /** How many bytes have been dropped from the front of the buffer. */
    private int dropped;

    private int position;

    /** Where the current line starts in the input. */
    private int current;

    private int start;
    private int end;
    private int number;

    /** A place in the input, just before a line. */
    public record Place(int position, int line) {
        public static final Place START = new Place(0, 0);
    }

    public Lines(InputStream in, String name) throws FormatException {
        this.name = name;
        try {
            this.in = Encodings.asciiCompatible(in);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** Opens a file, or says plainly why not. */
    public static InputStream open(Path file) throws FormatException {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a folder, not a file");
            }
            if (Files.size(file) > Limits.FILE_BYTES) {
                throw new IOException(TOO_LARGE);
            }
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    private static FormatException unreadable(String name, IOException cause) {
        FormatException fault = new FormatException(name, 0, "cannot be read: " + Messages.reason(cause));
        fault.initCause(cause);
        return fault;
    }

    /** Moves to the next line that holds anything, and says whether there is one. */
    public boolean next() throws FormatException {
        while (advance()) {
            // Files joined end to end bring a byte-order mark to the start of any line.
            if (end - start >= 3 && buffer[start] == -17 && buffer[start + 1] == -69 && buffer[start + 2] == -65) {
                start += 3;
            }
            int first = first();
            if (first >= 0 && !(first == '`' && text().startsWith("```"))) {
                return true;
            }
        }
        return false;
    }

    private boolean advance() throws FormatException {
        if (retaining && dropped + position - origin.position > Limits.HEAD_BYTES) {
            throw fault("no data begin within the limit of 8 MiB from the start");
        }
        int stop = lineEnd(position);
        // One byte beyond a carriage return is needed, to see whether a line feed follows.
        while (!ended && stop + 1 >= filled && stop - position <= Limits.LINE_BYTES) {
            int scanned = stop - position;
            fill();
            stop = lineEnd(position + scanned);
        }
        if (stop - position > Limits.LINE_BYTES) {
            throw fault(number + 1, "the line is longer than the limit of 4 MiB");
        }
        if (position >= filled) {
            return false;
        }
        start = position;
        current = dropped + position;
        end = stop;
        position = Math.min(
                filled, stop + (stop + 1 < filled && buffer[stop] == '\r' && buffer[stop + 1] == '\n' ? 2 : 1));
        number++;
        return true;
    }

    private int lineEnd(int from) {
        byte[] bytes = buffer;
        int limit = filled;
        int at = from;
        while (at < limit && (bytes[at] > '\r' || (bytes[at] != '\n' && bytes[at] != '\r'))) {
            at++;
        }
        return at;
    }

    private void fill() throws FormatException {
        int spent = retaining ? origin.position - dropped : position;
        if (filled == buffer.length && spent > 0) {
            System.arraycopy(buffer, spent, buffer, 0, filled - spent);
            filled -= spent;
            position -= spent;
            dropped += spent;
        } else if (filled == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        int count;
        try {
            count = in.read(buffer, filled, buffer.length - filled);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
        ended = count < 0;
        filled += Math.max(count, 0);
        total += Math.max(count, 0);
        if (total > Limits.FILE_BYTES) {
            throw fault(0, TOO_LARGE);
        }
    }

    /** As {@link #next}, but for looking ahead: a fault, such as the limit on the head, just ends the look. */
    public boolean sample() {
        try {
            return next();
        } catch (FormatException e) {
            return false;
        }
    }

    /** The place just before the current line. */
    public Place place() {
        return new Place(current, number - 1);
    }

    /** The earliest place to rewind to: the start of the input, until {@link #retain} moves it on. */
    public Place origin() {
        return origin;
    }

    /** Gives up what lies before the current line, so that rows stream through while a reader can still look ahead. */
    public void retain() {
        origin = place();
    }

    public void rewind(Place place) {
        if (!retaining || place.position < origin.position) {
            throw new IllegalStateException("the head of the input has been released");
        }
        position = place.position - dropped;
        number = place.line;
    }

    /** Gives up the means to rewind, so that the rest streams through in constant memory. */
    public void release() {
        retaining = false;
    }

    /** The first byte of the line that is not a blank or a control code, or −1. */
    public int first() {
        for (int at = start; at < end; at++) {
            if ((buffer[at] & 0xFF) > ' ' || buffer[at] == 0) {
                return buffer[at] & 0xFF;
            }
        }
        return -1;
    }

    public boolean startsWithNumber() {
        int first = first();
        return (first >= '0' && first <= '9') || first == '-' || first == '+' || first == '.';
    }

    public byte[] bytes() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public String text() {
        return decode(buffer, start, end);
    }

    public static String decode(byte[] bytes, int from, int to) {
        return Encodings.decode(bytes, from, to);
    }

    /** Whether the input stops in this line, with no line ending. */
    public boolean isUnterminated() {
        return ended && end == filled;
    }

    public int number() {
        return number;
    }

    public String name() {
        return name;
    }

    public FormatException fault(String problem) {
        return fault(number, problem);
    }

    public FormatException fault(int line, String problem) {
        return new FormatException(name, line, problem);
    }

    /** Notes something doubtful about a line, or about the whole input for line 0. */
    public void warn(int line, String doubt) {
        // Only remarks on single lines can be numerous, and they must not crowd out those on the whole.
        if (line == 0 || warnings.size() < MAX_WARNINGS) {
            warnings.add(name + (line > 0 ? ":" + line : "") + ": " + doubt);
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}

package dev.lamina.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns any text into bytes in which ASCII stands for itself, and tells text from what is not. */
final class Encodings {
    private static final int SAMPLE = 1024;

    /** Leading bytes, and what they mark. */
    private static final String[][] SIGNATURES = {
        {"PK\3\4", "a spreadsheet workbook or a zip archive; save the data as CSV, or unpack them"},
        {"\320\317\21\340", "a spreadsheet workbook; save it as CSV"},
        {"\37\213", "compressed with gzip; unpack it first"},
        {"\223NUMPY", "a binary NumPy array; write it with numpy.savetxt"},
        {"MATLAB 5.0 MAT", "a binary MATLAB file; write it with writematrix"},
        {"\211HDF", "an HDF5 file; export the data as Touchstone or CSV"},
        {"T\0i\0t\0l\0e\0:\0 \0*\0", "an LTspice raw file; use \"Export data as text\""},
        {"\211PNG", "a picture, not a data file; save the trace as Touchstone or CSV"},
        {"%PDF-", "a PDF document, not a data file"},
        {"{\\rtf", "rich text; save it as plain text"},
        {"version https://git-lfs", "a Git LFS pointer; fetch the data with git lfs pull"},
        {"<!DOCTYPE html", "a web page; download the raw file instead"},
    };

    private Encodings() {}

    /** The text without its byte-order mark, and with UTF-16 or UTF-32 turned into UTF-8. */
    static InputStream asciiCompatible(InputStream raw) throws IOException {
        PushbackInputStream in = new PushbackInputStream(raw, SAMPLE);
        byte[] head = in.readNBytes(SAMPLE);
        in.unread(head);
        String start = new String(head, StandardCharsets.ISO_8859_1);
        for (String[] signature : SIGNATURES) {
            if (start.startsWith(signature[0])) {
                throw new IOException("it is " + signature[1]);
            }
        }
        if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
            return new Transcoder(in, Charset.forName("UTF-32"));
        }
        if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
            return new Transcoder(in, StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        int controls = 0;
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
            controls += head[i] >= 0 && head[i] < ' ' && (head[i] < '\t' || head[i] > '\r') && head[i] != 26 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > head.length / 3 && Math.min(zeros[0], zeros[1]) <= head.length / 100) {
            return new Transcoder(in, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        // A tenth of random bytes are control codes. A few may stray into an instrument's comments.
        if (controls > head.length / 20) {
            throw new IOException(
                    start.contains("\nPlotname:")
                            ? "it is a binary SPICE raw file; use print or wrs2p in ngspice"
                            : "it is a binary file, not text");
        }
        return in;
    }

    /** UTF-8 where it is valid, and otherwise the Western code page, in which most others write ° and µ alike. */
    static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        return text.indexOf(0xFFFD) < 0 ? text : new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }

    private static final class Transcoder extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[1 << 14];
        private byte[] pending = new byte[0];
        private int used;

        Transcoder(InputStream in, Charset charset) {
            reader = new InputStreamReader(in, charset);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (used == pending.length) {
                int count = reader.read(chars);
                if (count < 0) {
                    return -1;
                }
                pending = new String(chars, 0, count).getBytes(StandardCharsets.UTF_8);
                used = 0;
            }
            int count = Math.min(length, pending.length - used);
            System.arraycopy(pending, used, into, offset, count);
            used += count;
            return count;
        }
    }
}

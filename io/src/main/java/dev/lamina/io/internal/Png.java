package dev.lamina.io.internal;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Encodes an RGB image as PNG. ImageIO does the same, but its start-up and row filters dominate a short run. */
public final class Png {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;

    /** The last of zlib's fast levels. A chart is mostly runs of one colour, so more effort gains little. */
    private static final int LEVEL = 3;

    private Png() {}

    /** The bytes of the file, for an image of type {@link BufferedImage#TYPE_INT_RGB}. */
    public static byte[] encode(BufferedImage image) throws IOException {
        int width = image.getWidth();
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(LEVEL);
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
            byte[] row = new byte[1 + 3 * width];
            for (int start = 0; start < pixels.length; start += width) {
                fill(row, pixels, start);
                out.write(row);
            }
        } finally {
            deflater.end();
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream file = new DataOutputStream(bytes);
        file.writeLong(SIGNATURE);
        byte[] eightBitRgb = {8, 2, 0, 0, 0};
        chunk(
                file,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(image.getHeight())
                        .put(eightBitRgb)
                        .array());
        chunk(file, "IDAT", packed.toByteArray());
        chunk(file, "IEND", new byte[0]);
        return bytes.toByteArray();
    }

    /** The row's first byte stays 0, which means that it is not filtered. */
    private static void fill(byte[] row, int[] pixels, int start) {
        for (int at = 1, k = start; at < row.length; at += 3, k++) {
            row[at] = (byte) (pixels[k] >> 16);
            row[at + 1] = (byte) (pixels[k] >> 8);
            row[at + 2] = (byte) pixels[k];
        }
    }

    private static void chunk(DataOutputStream file, String type, byte[] data) throws IOException {
        byte[] name = type.getBytes(StandardCharsets.US_ASCII);
        CRC32 check = new CRC32();
        check.update(name);
        check.update(data);
        file.writeInt(data.length);
        file.write(name);
        file.write(data);
        file.writeInt((int) check.getValue());
    }
}

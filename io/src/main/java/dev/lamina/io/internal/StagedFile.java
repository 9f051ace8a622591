package dev.lamina.io.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written whole or not at all. {@link #stage} writes a temporary file beside the target, {@link #commit}
 * moves it into place atomically, and {@link #close} discards whatever was not committed. Stage several and then commit
 * them to make them all wait until all are ready.
 *
 * <p>A device or a pipe cannot be replaced, so it is written in place when it is committed.
 */
public final class StagedFile implements Closeable {
    private static final int MAX_LINKS = 40;

    /** Writes a file's bytes, and leaves the stream open. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Path name;
    private final Path target;
    private final @Nullable Path temporary;
    private final Content content;

    private StagedFile(Path name, Path target, @Nullable Path temporary, Content content) {
        this.name = name;
        this.target = target;
        this.temporary = temporary;
        this.content = content;
    }

    /** Stages and commits one file. */
    public static void write(Path file, Content content) throws IOException {
        try (StagedFile staged = stage(file, content)) {
            staged.commit();
        }
    }

    /** Writes the content without touching the file. A failure's message names the file and the cause. */
    public static StagedFile stage(Path file, Content content) throws IOException {
        try {
            Path target = followLinks(file.toAbsolutePath());
            if (Files.isDirectory(target)) {
                throw new IOException("it is a folder");
            }
            if (isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target))) {
                return new StagedFile(file, target, null, content);
            }
            return replacing(file, target, content);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static StagedFile replacing(Path file, Path target, Content content) throws IOException {
        Path folder = target.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new IOException("its folder does not exist");
        }
        boolean exists = Files.exists(target);
        PosixFileAttributeView view = exists ? Files.getFileAttributeView(target, PosixFileAttributeView.class) : null;
        PosixFileAttributes old = view == null ? null : view.readAttributes();
        // The superuser may write anything, so the permissions are read as well.
        if ((exists && !Files.isWritable(target))
                || (old != null
                        && !PosixFilePermissions.toString(old.permissions()).contains("w"))) {
            throw new IOException("it is read-only");
        }
        String unique = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
        Path temporary = folder.resolve(String.join("", ".lamina-", unique, ".tmp"));
        boolean ready = false;
        try {
            try (OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW)) {
                if (old != null) {
                    inherit(temporary, old);
                }
                content.writeTo(out);
            }
            ready = true;
        } finally {
            if (!ready) {
                Files.deleteIfExists(temporary);
            }
        }
        return new StagedFile(file, target, temporary, content);
    }

    private static void inherit(Path temporary, PosixFileAttributes old) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        if (!view.readAttributes().permissions().equals(old.permissions())) {
            view.setPermissions(old.permissions());
        }
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (IOException expected) {
            // Only the superuser may give a file away, and the content matters more than its owner.
        }
    }

    /** Follows links even to a file that does not exist yet, but not through an open file descriptor. */
    private static Path followLinks(Path file) throws IOException {
        Path path = file;
        for (int hops = 0; Files.isSymbolicLink(path) && !isDescriptor(path); hops++) {
            if (hops == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    private static boolean isDescriptor(Path path) {
        return path.startsWith("/dev/fd") || path.startsWith("/proc");
    }

    /** Puts the content in place. Call it once. */
    public void commit() throws IOException {
        try {
            if (temporary != null) {
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
                return;
            }
            // Appending keeps what a shell has already put in a redirected /dev/stdout.
            try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
                content.writeTo(out);
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    @Override
    public void close() throws IOException {
        if (temporary != null) {
            Files.deleteIfExists(temporary);
        }
    }

    private static IOException failure(Path file, IOException cause) {
        return new IOException(file + ": cannot be written: " + Messages.reason(cause), cause);
    }
}

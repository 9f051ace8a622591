package dev.lamina.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "uses POSIX permissions, links and pipes")
class StagedFileTest {
    private static final StagedFile.Content NEW = out -> out.write("new".getBytes(UTF_8));

    @TempDir
    Path folder;

    private Path old(String permissions) throws IOException {
        Path file = Files.writeString(folder.resolve("out.csv"), "old");
        return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));
    }

    @Test
    void replacesAFileAndKeepsItsPermissions() throws IOException {
        Path file = old("rw-r-----");
        StagedFile.write(file, NEW);
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    void leavesNoTraceOfAFailureOrOfWhatWasNotCommitted() throws IOException {
        Path file = old("rw-------");
        assertThatIOException()
                .isThrownBy(() -> StagedFile.write(file, out -> {
                    NEW.writeTo(out);
                    throw new IOException("No space left on device");
                }))
                .withMessage(file + ": cannot be written: No space left on device");
        StagedFile.stage(file, NEW).close();
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    void refusesWhatCannotBeWritten() throws IOException {
        Path file = old("r--r--r--");
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatIOException().isThrownBy(() -> StagedFile.write(file, NEW)).withMessageEndingWith("read-only");
        assertThatIOException().isThrownBy(() -> StagedFile.write(folder, NEW)).withMessageEndingWith("is a folder");
        assertThatIOException().isThrownBy(() -> StagedFile.write(loop, NEW)).withMessageEndingWith("loop");
        assertThatIOException()
                .isThrownBy(() -> StagedFile.write(folder.resolve("no/out.csv"), NEW))
                .withMessageEndingWith("its folder does not exist");
        assertThat(file).hasContent("old");
    }

    @Test
    void followsALinkEvenToANewFile() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
        StagedFile.write(link, NEW);
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("target")).hasContent("new");
    }

    @Test
    void writesAPipeInPlace() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        FutureTask<String> reader = new FutureTask<>(() -> Files.readString(pipe));
        Thread thread = new Thread(reader);
        thread.setDaemon(true);
        thread.start();
        StagedFile.write(pipe, NEW);
        assertThat(reader.get(20, TimeUnit.SECONDS)).isEqualTo("new");
        assertThat(Files.isRegularFile(pipe)).isFalse();
    }
}

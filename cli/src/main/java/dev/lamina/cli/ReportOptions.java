package dev.lamina.cli;

import dev.lamina.io.Table;
import dev.lamina.io.internal.StagedFile;
import dev.lamina.report.Report;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for a result in more forms than its table and its chart. */
final class ReportOptions {
    /** Writes a document's text, and leaves the writer open. */
    interface Text {
        void writeTo(Writer out) throws IOException;
    }

    /**
     * A file of text that goes with a result.
     *
     * @param file null if it was not asked for
     */
    record Document(@Nullable Path file, Text text) {}

    @Option(names = "--json", paramLabel = "FILE", description = "Write the sections, loss and findings as JSON.")
    @Nullable
    Path json;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page to explore and to send on.")
    @Nullable
    Path page;

    /** Refuses, before any work is done, documents that would overwrite the input or another result. */
    void check(Path input, Destination destination, @Nullable Path... others) throws IOException {
        List<Path> taken = new ArrayList<>(Stream.of(destination.table(), destination.chart())
                .filter(Objects::nonNull)
                .toList());
        for (Path file : Stream.concat(Stream.of(json, page), Stream.of(others))
                .filter(Objects::nonNull)
                .toList()) {
            if (ReadOptions.isStandardStream(file)) {
                throw new IllegalArgumentException(
                        "only the table goes to standard output by '-'; name a file, or /dev/stdout");
            }
            new Destination(file, null).checkedAgainst(input);
            for (Path other : taken) {
                if (Destination.same(file, other)) {
                    throw new IllegalArgumentException(file + ": each result needs a file of its own");
                }
            }
            taken.add(file);
        }
    }

    /** Writes every form that was asked for, together or not at all, and then the warnings. */
    void write(Report report, Destination destination, Console console, Document... others) throws IOException {
        Table table = report.table();
        console.progress().report("done", 1);
        write(report, () -> destination.write(table, report::chart, console), others);
        warn(report, console);
    }

    static void warn(Report report, Console console) {
        report.warnings().forEach(warning -> console.warn(report.name(), warning));
    }

    /** Writes the documents, unless a step that writes the rest fails. */
    void write(Report report, Step rest, Document... others) throws IOException {
        List<Document> documents = new ArrayList<>(List.of(others));
        documents.add(new Document(json, report::writeJson));
        documents.add(new Document(page, report::writeHtml));
        write(documents, rest);
    }

    boolean isAsked() {
        return json != null || page != null;
    }

    interface Step {
        void run() throws IOException;
    }

    /** Stages every document, does the step, and only then puts the documents in place. */
    private static void write(List<Document> documents, Step step) throws IOException {
        if (documents.isEmpty()) {
            step.run();
            return;
        }
        Document first = documents.get(0);
        try (StagedFile staged = first.file == null
                ? null
                : StagedFile.stage(first.file, out -> {
                    Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
                    first.text.writeTo(writer);
                    writer.flush();
                })) {
            write(documents.subList(1, documents.size()), step);
            if (staged != null) {
                staged.commit();
            }
        }
    }
}

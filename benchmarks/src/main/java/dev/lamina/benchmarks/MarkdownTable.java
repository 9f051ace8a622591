package dev.lamina.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** A table of the performance page, which its heading row identifies. */
final class MarkdownTable {
    private final List<String> lines = new ArrayList<>();
    private final int columns;

    MarkdownTable(String... headings) {
        columns = headings.length;
        add(List.of(headings));
        lines.add("|" + "---|".repeat(headings.length));
    }

    /** Adds a row, whose last cells may be left out. */
    void add(List<String> cells) {
        lines.add("| " + String.join(" | ", cells) + " |" + " |".repeat(columns - cells.size()));
    }

    /** Puts this table in place of the one with the same heading row. */
    void replaceIn(List<String> page) {
        int start = page.indexOf(lines.get(0));
        if (start < 0) {
            throw new IllegalArgumentException("the page has no table headed " + lines.get(0));
        }
        while (start < page.size() && page.get(start).startsWith("|")) {
            page.remove(start);
        }
        page.addAll(start, lines);
    }

    @Override
    public String toString() {
        return String.join("\n", lines) + "\n";
    }
}

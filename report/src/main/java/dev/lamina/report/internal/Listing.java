package dev.lamina.report.internal;

import java.util.ArrayList;
import java.util.List;

/** A short table for people, whose cells are ASCII text with their units. */
public record Listing(String title, List<String> headings, List<List<String>> rows) {

    /** The headings and the rows, in aligned columns. */
    public List<String> lines() {
        List<List<String>> all = new ArrayList<>(List.of(headings));
        all.addAll(rows);
        int[] widths = new int[headings.size()];
        for (List<String> row : all) {
            for (int k = 0; k < widths.length; k++) {
                widths[k] = Math.max(widths[k], row.get(k).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : all) {
            StringBuilder line = new StringBuilder("  ");
            for (int k = 0; k < widths.length; k++) {
                line.append(row.get(k)).append(" ".repeat(widths[k] - row.get(k).length() + 3));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }
}

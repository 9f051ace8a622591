package dev.lamina.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Runs every benchmark, prints the tables of the performance page, and writes them to {@code tables.md} in a folder,
 * with {@code routes.csv} and {@code routes.png}. With {@code --brief} each runs once, which shows that it works and
 * nothing about its speed. With {@code --update PAGE} the tables and the chart also replace those of the page.
 */
public final class Comparison {
    private Comparison() {}

    public static void main(String[] args) throws IOException {
        List<String> words = new ArrayList<>(List.of(args));
        boolean brief = words.remove("--brief");
        boolean update = words.size() == 3 && words.get(1).equals("--update");
        if (words.size() != (update ? 3 : 1) || words.get(0).startsWith("-")) {
            System.err.println("usage: Comparison FOLDER [--brief] [--update PAGE.md]");
            System.exit(2);
        }
        List<String> page = update ? Files.readAllLines(Path.of(words.get(2))) : List.of();
        Path folder = Files.createDirectories(Path.of(words.get(0)));
        Timings timings = new Timings(brief);
        RoutesReport routes = new RoutesReport(timings);
        List<MarkdownTable> tables = new ArrayList<>(List.of(routes.table()));
        routes.write(folder.resolve("routes.csv"), folder.resolve("routes.png"));
        tables.addAll(new Ratios(timings).tables());
        String text = tables.stream().map(MarkdownTable::toString).collect(Collectors.joining("\n"));
        Files.writeString(folder.resolve("tables.md"), text);
        System.out.write(text.getBytes(StandardCharsets.UTF_8));
        System.out.flush();
        if (update) {
            Path file = Path.of(words.get(2));
            List<String> lines = new ArrayList<>(page);
            tables.forEach(table -> table.replaceIn(lines));
            Files.write(file, lines);
            Path images = Files.createDirectories(file.resolveSibling("images"));
            Files.write(images.resolve("routes.png"), Files.readAllBytes(folder.resolve("routes.png")));
        }
    }
}

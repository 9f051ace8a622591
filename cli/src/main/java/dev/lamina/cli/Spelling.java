package dev.lamina.cli;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Suggests a word for a mistyped one. Picocli's own suggestions for options look at the first two letters only. */
final class Spelling {
    private Spelling() {}

    /** The nearest known word, or those that tie for it, joined by "or". */
    static Optional<String> nearest(String typed, List<String> known) {
        List<String> near = known.stream()
                .filter(word -> distance(typed, word) <= Math.min(3, typed.length() / 3)
                        || (typed.length() > 3 && word.startsWith(typed))
                        || (word.length() > 3 && typed.startsWith(word)))
                .toList();
        int least = near.stream().mapToInt(word -> distance(typed, word)).min().orElse(0);
        return near.stream()
                .filter(word -> distance(typed, word) == least)
                .reduce((one, other) -> one + " or " + other);
    }

    /** What to say about a long option with one dash. Picocli would read -output as -o with the value "utput". */
    static Optional<String> singleDash(CommandLine command, String... args) {
        Map<String, OptionSpec> options = command.getCommandSpec().optionsMap();
        for (int k = 0; k < args.length && !args[k].equals("--"); k++) {
            String typed = args[k].split("=", 2)[0];
            if (options.containsKey(args[k]) && options.get(args[k]).arity().min() > 0) {
                k++;
            } else if (typed.matches("-[a-z][a-z0-9-]{2,}")) {
                Optional<String> meant = options.keySet().stream()
                        .filter(name -> name.startsWith("-" + typed)
                                || (name.startsWith("-" + typed.substring(0, 2)) && distance("-" + typed, name) == 1))
                        .min(Comparator.comparingInt(name -> distance("-" + typed, name)));
                if (meant.isPresent()) {
                    return Optional.of("Unknown option: '" + typed + "'; did you mean " + meant.get() + "?");
                }
            }
        }
        return Optional.empty();
    }

    /** The fewest letters to add, drop, change or swap. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                edits[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1),
                                Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}

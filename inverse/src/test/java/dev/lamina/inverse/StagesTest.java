package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lamina.fixtures.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The table of stages in the manual is the real one. */
class StagesTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `internal\\.(\\w+)` \\|");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import dev\\.lamina\\.inverse\\.internal\\.(\\w+)\\.");

    private static List<String> matches(Pattern pattern, Path file) throws IOException {
        return pattern.matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void eachStageImportsOnlyThoseAboveIt() throws IOException {
        List<String> stages = matches(ROW, TestData.root().resolve("docs/architecture.md"));
        Path internal = TestData.root().resolve("inverse/src/main/java/dev/lamina/inverse/internal");
        try (Stream<Path> files = Files.walk(internal)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String stage = internal.relativize(file).getName(0).toString();
                assertThat(stages).contains(stage);
                assertThat(matches(IMPORT, file))
                        .as("%s", file)
                        .isSubsetOf(stages.subList(0, stages.indexOf(stage) + 1));
            }
        }
    }
}

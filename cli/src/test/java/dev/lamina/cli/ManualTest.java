package dev.lamina.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lamina.fixtures.TestData;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's Java samples and commands, in a folder that holds the examples. */
class ManualTest {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    /** For short jobs, in which the optimising compiler would cost more than it saves. */
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    @TempDir
    Path folder;

    @BeforeEach
    void copyExamples() throws IOException {
        Path examples = Files.createDirectory(folder.resolve("examples"));
        try (Stream<Path> files = Files.list(TestData.root().resolve("examples"))) {
            for (Path file : files.toList()) {
                Files.copy(file, examples.resolve(file.getFileName()));
            }
        }
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(TestData.root().resolve("docs"))) {
            return Stream.concat(
                            Stream.of(TestData.root().resolve("README.md"), Run.example("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    private static List<String> blocks(String language) throws IOException {
        List<String> blocks = new ArrayList<>();
        for (Path page : pages()) {
            Matcher matcher =
                    Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(Files.readString(page));
            while (matcher.find()) {
                blocks.add(matcher.group(1));
            }
        }
        assertThat(blocks).isNotEmpty();
        return blocks;
    }

    private String execute(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("CLASSPATH", CLASS_PATH + File.pathSeparator + folder);
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor())
                .as(output.substring(Math.max(0, output.length() - 3000)))
                .isZero();
        return output;
    }

    @Test
    void everyJavaSampleRuns() throws Exception {
        String imports = Stream.of("core", "forward", "opuc", "inverse", "io", "report", "validation")
                .map(module -> "import dev.lamina." + module + ".*;\n")
                .collect(Collectors.joining());
        StringBuilder source = new StringBuilder(imports
                + "import java.util.*;\nimport java.util.concurrent.*;\nimport java.nio.file.*;\n"
                + "import org.apache.commons.numbers.complex.Complex;\n"
                + "public class Samples { public static void main(String[] args) throws Exception {\n");
        blocks("java").forEach(block -> source.append("{\n").append(block).append("}\n"));
        Files.writeString(folder.resolve("Samples.java"), source + "System.out.println(\"all ran\"); } }");
        assertThat(execute(JAVA, "-ea", "-Dfile.encoding=UTF-8", "-Djava.awt.headless=true", "Samples.java"))
                .contains("all ran");
    }

    /** Commands that build or benchmark are run by the scripts in {@code .ci}, and the rest here, by a real shell. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void everyCommandRuns() throws Exception {
        runCommands(line -> !line.contains("lamina reproduce"));
        assertThat(folder.resolve("profile.png")).isNotEmptyFile();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    @EnabledIfSystemProperty(named = "lamina.slow", matches = "true")
    void theReproductionRuns() throws Exception {
        runCommands(line -> line.contains("lamina reproduce"));
        assertThat(Files.readAllLines(folder.resolve("paper/results.csv")))
                .hasSize(7)
                .first()
                .asString()
                .startsWith("experiment,data,relative_error,");
        for (String figure : List.of("experiment-3.png", "coverage.png", "layers.png")) {
            assertThat(folder.resolve("paper").resolve(figure)).isNotEmptyFile();
        }
    }

    private void runCommands(Predicate<String> wanted) throws IOException, InterruptedException {
        String script = blocks("sh").stream()
                .flatMap(block -> block.replace("\\\n", " ").lines())
                .filter(line -> line.matches("(\\./)?lamina .*"))
                .filter(wanted)
                .distinct()
                .collect(Collectors.joining("\n"));
        shell(script);
    }

    private String shell(String script) throws IOException, InterruptedException {
        Path launcher = Files.writeString(
                folder.resolve("lamina"),
                "#!/bin/sh\nexec '" + JAVA + "' -XX:+UseSerialGC -Djava.awt.headless=true ${OPTIONS:-}"
                        + " dev.lamina.cli.Main \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        return execute("bash", "-euo", "pipefail", "-c", "PATH=\"$PWD:$PATH\"\n" + script);
    }

    /**
     * A {@code console} block holds one command after a dollar sign, and what it prints on a terminal. With {@code
     * -Dlamina.manual=write} the blocks are brought up to date, and not checked.
     */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theOutputShownIsReal() throws Exception {
        boolean write = "write".equals(System.getProperty("lamina.manual"));
        assumeTrue(
                write || Boolean.getBoolean("lamina.slow"),
                "it starts a JVM for each block, so it needs -Dlamina.slow");
        for (Path page : pages()) {
            String text = Files.readString(page);
            Matcher block =
                    Pattern.compile("(?s)(```console\n\\$ ([^\n]+)\n)(.*?)```").matcher(text);
            StringBuilder updated = new StringBuilder();
            while (block.find()) {
                String printed = shell("set +e; export OPTIONS='-Dlamina.terminals=1 " + QUICK_START + "'\n"
                        + block.group(2) + "\ntrue");
                block.appendReplacement(updated, Matcher.quoteReplacement(block.group(1) + printed + "```"));
                if (!write) {
                    assertAlike(printed, block.group(3), page + ": " + block.group(2));
                }
            }
            if (write) {
                Files.writeString(page, block.appendTail(updated));
            }
        }
    }

    /** The words agree, and each number to 1% or a unit of its last digit, since kernels round differently. */
    private static void assertAlike(String printed, String shown, String where) {
        Pattern number = Pattern.compile("-?\\d+(\\.\\d+)?([eE]-?\\d+)?");
        assertThat(number.matcher(printed).replaceAll("#"))
                .as(where)
                .isEqualToIgnoringWhitespace(number.matcher(shown).replaceAll("#"));
        Matcher actual = number.matcher(printed);
        for (Matcher expected = number.matcher(shown); expected.find() && actual.find(); ) {
            BigDecimal value = new BigDecimal(expected.group());
            assertThat(new BigDecimal(actual.group()))
                    .as(where)
                    .isCloseTo(value, within(value.abs().movePointLeft(2).max(value.ulp())));
        }
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        for (Path page : pages()) {
            Matcher links = Pattern.compile("]\\((?!https?:)([^)#]+)[^)]*\\)").matcher(Files.readString(page));
            while (links.find()) {
                assertThat(page.resolveSibling(links.group(1)))
                        .as(page.toString())
                        .exists();
            }
        }
    }
}

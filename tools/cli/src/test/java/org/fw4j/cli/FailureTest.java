package org.fw4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fw4j.cli.Models.HOLDINGS;
import static org.fw4j.cli.Models.LEAST_VARIANCE;
import static org.fw4j.cli.Models.PORTFOLIO;
import static org.fw4j.cli.Models.WORKSHOP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class FailureTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"auto", "ojalgo", "glpk", "ortools"})
    void namesTheCauseOfABadModel(String backend) throws IOException {
        Models.requireBackend(backend);
        for (String integers : new String[] {"", "General\n x y"}) {
            Path model = Models.write(
                    folder, "Minimize", "x", "Subject To", "few: x + y <= 1", "many: x + 2 y >= 5", integers);
            solve(model, backend).expectError(3, "infeasible", "few", "many");

            Models.write(folder, "Minimize", "- x", "Subject To", "x - y <= 1", "x - 2 y <= 0", integers);
            solve(model, backend).expectError(3, "unbounded", "x", "--box");
            assertThat(Outcome.of("solve", model, "--backend", backend, "--box=7", "--json")
                            .number("/objective"))
                    .isEqualTo(-7);
        }
        solve(Models.write(folder, "Minimize", "x", "Subject To", "x + y <= <= 1"), backend)
                .expectError(2, "model.lp", "4");
        solve(Models.write(folder, "Minimize", "x^2 - 2 x"), backend).expectError(2, "in brackets");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --algorithm=newton            | blended-pairwise
            --algorithm=away:2            | takes no value
            --algorithm=momentum:1        | below 1
            --algorithm=lazy-bounded:2.5  | whole number
            --step=long                   | fixed[:STEP]
            --step=fixed:0,5              | needs a number
            --step=short:-1               | out of range
            --backend=cplex               | ojalgo
            --tolerance=NaN               | --tolerance
            --time-limit=-1               | --time-limit
            --max-iterations=1.5          | whole number
            --box=Infinity                | finite
            --target=absent.csv           | absent.csv
            --jsn                         | --json
            """)
    void refusesABadOption(String option, String advice) {
        Outcome.of("solve", PORTFOLIO, option).expectError(2, advice);
    }

    @Test
    void refusesWhatCannotRun() {
        Outcome.of("solve").expectError(2, "MODEL");
        Outcome.of("solve", folder.resolve("absent.mps")).expectError(2, "absent.mps");
        solve(WORKSHOP, "ojalgo-failing").expectError(2, "only LPs");
        solve(PORTFOLIO, "ojalgo-missing").expectError(4, "Install its library.");
        Outcome.of("example", "nothing").expectError(2, "simplex");
        Outcome.of("example", "simplex", "--out", PORTFOLIO).expectError(2, "is a file");
        assertThat(Outcome.of().expect(2).err()).contains("solve", "compare", "example", "backends");
    }

    @Test
    void listsBackendsAndExamples() {
        assertThat(Outcome.of("backends").expect(0).out())
                .containsPattern("ojalgo +available +LP, MILP")
                .containsPattern("ojalgo-missing +missing")
                .contains("Install its library.");
        assertThat(Outcome.of("example").expect(0).out()).contains("simplex");
    }

    @Test
    void checksOutputsBeforeSolvingAndSparesInputs() throws IOException {
        Path model = Files.copy(PORTFOLIO, folder.resolve("model.mps"));
        Path target = Files.copy(HOLDINGS, folder.resolve("target.csv"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), target);

        neverSolved(model, "--report", model).expectError(2, "input");
        neverSolved(model, "--target", target, "--solution", link).expectError(2, "input");
        neverSolved(model, "--solution", folder).expectError(2, "folder");
        neverSolved(model, "--solution", folder.resolve("absent/x.csv")).expectError(2, "no folder");
        neverSolved(model, "--solution", folder.resolve("x"), "--report", folder.resolve("./x"))
                .expectError(2, "another option");

        assertThat(model).hasSameBinaryContentAs(PORTFOLIO);
        assertThat(target).hasSameBinaryContentAs(HOLDINGS);
        assertThat(folder.toFile().list()).hasSize(3);
    }

    @Test
    void aBackendFailureKeepsTheLastIterate() {
        Path solution = folder.resolve("x.csv");

        Outcome run = Outcome.of("solve", PORTFOLIO, "--backend=ojalgo-failing", "--solution", solution, "--json");

        assertThat(run.expect(4).json()).containsEntry("/status", "failed");
        assertThat(run.err()).contains("The basis is singular");
        assertThat(solution).content().contains("bonds");
        assertBracketsTheOptimum(run);
    }

    @Test
    void theTimeLimitHoldsAgainstASolverThatIgnoresIt() {
        Outcome run = Outcome.of("solve", PORTFOLIO, "--backend=ojalgo-deaf", "--time-limit=1", "--json");

        assertThat(run.expect(1).json()).containsEntry("/status", "time_limit");
        assertBracketsTheOptimum(run);
    }

    @Test
    void aTimeLimitBeforeAnyPointWritesNoFile() throws IOException {
        String split = Files.readString(Models.hardMilp(folder));
        Path model = Files.writeString(folder.resolve("exact.lp"), split.replaceAll(" \\+ short\\d =", " ="));
        Path solution = folder.resolve("x.csv");

        Outcome run =
                Outcome.of("solve", model, "--backend=ojalgo", "--time-limit=0", "--solution", solution, "--json");

        assertThat(run.expect(1).json())
                .containsEntry("/status", "time_limit")
                .containsEntry("/objective", null)
                .containsEntry("/gap", null)
                .containsEntry("/x", null);
        assertThat(solution).doesNotExist();
    }

    private static void assertBracketsTheOptimum(Outcome run) {
        assertThat(run.number("/iterations")).isPositive();
        assertThat(LEAST_VARIANCE).isBetween(run.number("/objective") - run.number("/gap"), run.number("/objective"));
    }

    private static Outcome solve(Path model, String backend) {
        return Outcome.of("solve", model, "--backend", backend, "--json");
    }

    /** This backend would end the command with status 4, if the command came so far. */
    private static Outcome neverSolved(Path model, Object... options) {
        return Outcome.of(Stream.concat(Stream.of("solve", model, "--backend=ojalgo-missing"), Stream.of(options))
                .toArray());
    }
}
